import { writeAtomically } from "../../base/atomic_write.ts";
import { cacheFolder } from "../../base/environment.ts";
import { fingerprint } from "../../base/fingerprint.ts";
import { log, messageOf } from "../../base/log.ts";
import { quietly } from "../../base/quietly.ts";
import { findFFmpeg } from "../../media/ffmpeg.ts";
import { bindShim, shimStatus } from "../../media/shim.ts";
import type { TrialResult } from "./trial.ts";

/** Raised when the file's form changes, which leaves older files unread. */
const VERSION = 1;
/** A failure is tried again after this long, for a busy GPU or a missing driver does not last. */
const FAILURE_MS = 3_600_000;

const library = bindShim({
  av_version_info: { parameters: [], result: "pointer" },
  avcodec_configuration: { parameters: [], result: "pointer" },
});

/** Remembers trials on disk, for as long as FFmpeg, the trial and the devices stay the same. */
export class ProbeCache {
  readonly #stored: Record<string, { problem?: string; at: number } | undefined> = {};
  readonly #current: Record<string, { problem?: string; at: number }> = {};
  #changed = false;

  private constructor(private readonly path: string | undefined) {}

  /** With `fresh`, what is stored is ignored and replaced. */
  static async open(fresh: boolean): Promise<ProbeCache> {
    const ffmpeg = ffmpegIdentity();
    const path = ffmpeg && cacheFolder("encoders", `${await fingerprint([VERSION, ffmpeg])}.json`);
    const cache = new ProbeCache(path);
    try {
      if (path && !fresh) Object.assign(cache.#stored, JSON.parse(Deno.readTextFileSync(path)));
    } catch {
      // Missing or damaged: every trial runs again.
    }
    return cache;
  }

  /** The stored result for this plan and these devices, or else that of `run`. */
  async result(plan: unknown, devices: string[], run: () => Promise<TrialResult>): Promise<TrialResult> {
    const key = await fingerprint([plan, devices.map(stamp)]);
    const stored = this.#stored[key];
    if (stored && (!stored.problem || Date.now() - stored.at < FAILURE_MS)) {
      return this.#current[key] = stored;
    }
    const result = await run();
    if (!result.fleeting) this.#current[key] = { problem: result.problem, at: Date.now() };
    this.#changed = true;
    return result;
  }

  save(): void {
    if (!this.path || !this.#changed) return;
    try {
      writeAtomically(this.path, JSON.stringify(this.#current));
    } catch (thrown) {
      log.debug(`Cannot keep what the encoder probes found: ${messageOf(thrown)}`);
    }
  }
}

/** What tells this FFmpeg from another without running it, if that can be found. */
function ffmpegIdentity(): string | undefined {
  const calls = library();
  if (calls) {
    const texts = [calls.av_version_info(), calls.avcodec_configuration()];
    return [shimStatus().path, ...texts.map((text) => Deno.UnsafePointerView.getCString(text!))].join();
  }
  const path = findFFmpeg();
  return path && stamp(path);
}

/** Changes when a file is replaced, and when a device's driver is loaded anew. */
function stamp(path: string): string | undefined {
  const found = quietly(path, () => Deno.statSync(path));
  return found && `${path} ${found.size} ${found.ctime?.getTime()}`;
}
