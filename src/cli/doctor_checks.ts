import { messageOf, setLogHandler } from "../base/log.ts";
import { Gpu } from "../graphics/gpu/gpu.ts";
import { type FFmpegProgram, runFFmpeg } from "../media/ffmpeg.ts";
import { loadSkia } from "../media/image/skia.ts";
import { loadShim, shimStatus } from "../media/shim.ts";
import { type EncoderProbe, probeEncoders } from "../plugins/encoders/mod.ts";
import { findChromium } from "../plugins/stills/browser/chromium.ts";

/** How one part of the machine is. A lack costs a feature, and a failure prevents any recording. */
export interface Finding {
  state: "ok" | "lack" | "FAIL";
  subject: string;
  /** What was found, or what is wrong and its remedy. */
  detail: string;
}

/** Each with a word that the names of its fonts hold, and Debian's package of them. */
const SCRIPTS = [
  ["Fonts: Arabic", /Arabic|Naskh|Geeza|Segoe UI$|DejaVu Sans$/, "fonts-noto-core"],
  ["Fonts: Devanagari", /Devanagari|Nirmala|Mangal/, "fonts-noto-core"],
  ["Fonts: CJK", /CJK|Source Han|WenQuanYi|PingFang|YaHei/, "fonts-noto-cjk"],
  ["Fonts: emoji", /Emoji/, "fonts-noto-color-emoji"],
] as const;

/** Tries the parts one after another. */
export async function* examine(): AsyncGenerator<Finding> {
  yield await check("WebGPU adapter", "FAIL", async () => {
    const { name, software } = await Gpu.open();
    return `${name}${software ? ", in software" : ""}`;
  });
  const ffmpeg = await check("FFmpeg", "FAIL", () => versionOf("ffmpeg"));
  yield ffmpeg;
  yield await check("FFprobe", "FAIL", () => versionOf("ffprobe"));
  yield await check("Shim", "lack", shim);
  if (ffmpeg.state === "ok") yield* (await probeEncoders({ fresh: true })).map(encoderFinding);
  yield* fonts();
  yield await check("Chromium", "lack", chromium);
}

async function check(
  subject: string,
  otherwise: Finding["state"],
  work: () => Promise<string>,
): Promise<Finding> {
  try {
    return { state: "ok", subject, detail: await work() };
  } catch (thrown) {
    return { state: otherwise, subject, detail: messageOf(thrown) };
  }
}

async function versionOf(program: FFmpegProgram): Promise<string> {
  const version = new TextDecoder().decode(await runFFmpeg(program, ["-version"])).match(/version (\S+)/)
    ?.[1];
  if (!version) throw new Error(`it does not answer as ${program} does; install FFmpeg 5.1 or later`);
  // A build from git has a date or a hash instead, and counts as new.
  const [major, minor] = version.match(/^n?(\d{1,2})\.(\d+)/)?.slice(1).map(Number) ?? [Infinity, 0];
  if (major < 5 || (major === 5 && minor < 1)) {
    throw new Error(`${version} is too old; install FFmpeg 5.1 or later`);
  }
  return version;
}

async function shim(): Promise<string> {
  // The finding says what its warning would.
  const previous = setLogHandler(() => {});
  await loadShim(true).finally(() => setLogHandler(previous));
  const { path, problem } = shimStatus();
  if (!path) throw new Error(`recording is slower without it: ${problem}`);
  return path;
}

function encoderFinding({ id, encoder, hardware, works, problem, device }: EncoderProbe): Finding {
  if (works) return { state: "ok", subject: id, detail: `${encoder}${device ? ` on ${device}` : ""}` };
  const remedy = hardware
    ? `it needs its device, driver and ${encoder}`
    : `install an FFmpeg with ${encoder}`;
  return { state: "lack", subject: id, detail: `${problem}; ${remedy}` };
}

async function* fonts(): AsyncGenerator<Finding> {
  let families: string[] = [];
  const finding = await check("Fonts", "lack", async () => {
    const { GlobalFonts } = await loadSkia();
    // Text finds these by itself, but they are listed only once they are loaded.
    if (Deno.build.os === "linux") GlobalFonts.loadFontsFromDir("/usr/share/fonts");
    families = GlobalFonts.families.map(({ family }) => family);
    if (families.length === 0) throw new Error("text needs at least one; apt-get install fonts-noto-core");
    return `${families.length} families`;
  });
  yield finding;
  if (finding.state !== "ok") return;
  for (const [subject, name, debian] of SCRIPTS) {
    const family = families.find((each) => name.test(each));
    yield family
      ? { state: "ok", subject, detail: family }
      : { state: "lack", subject, detail: `none found; apt-get install ${debian}` };
  }
}

async function chromium(): Promise<string> {
  const path = findChromium();
  // On Windows this option opens a window instead.
  if (Deno.build.os === "windows") return path;
  const asked = async (): Promise<Deno.CommandOutput> =>
    await new Deno.Command(path, { args: ["--version"] }).output();
  const answer = await asked().catch(() => undefined);
  if (answer?.success) return `${new TextDecoder().decode(answer.stdout).trim()} at ${path}`;
  throw new Error(`"${path}" does not start; install Chromium again, or set SHOWRUNNER_CHROMIUM to its path`);
}
