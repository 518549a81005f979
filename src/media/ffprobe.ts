import { fileProblem } from "../base/file_problem.ts";
import { LIMITS } from "../base/limits.ts";
import { messageOf } from "../base/log.ts";
import { TIMED_OUT, within } from "../base/within.ts";
import { asFile, FFmpegProcess } from "./ffmpeg.ts";

/** The parts of ffprobe's answer that are used. */
export interface ProbedStream {
  index: number;
  codec_type?: string;
  codec_name?: string;
  width?: number;
  height?: number;
  pix_fmt?: string;
  sample_aspect_ratio?: string;
  r_frame_rate?: string;
  avg_frame_rate?: string;
  nb_frames?: string;
  start_time?: string;
  duration?: string;
  sample_rate?: string;
  channels?: number;
  disposition?: { default?: number; attached_pic?: number };
  tags?: Record<string, string>;
  side_data_list?: { rotation?: number; max_content?: number; max_luminance?: string }[];
}

export interface Probe {
  format: { format_name: string; start_time?: string; duration?: string; tags?: Record<string, string> };
  streams: ProbedStream[];
  /** Whether the duration is only a guess from the bitrate. */
  estimated: boolean;
}

/** Pixels this close to square count as square: scaling 16:9 to 854×480 leaves them a hair off. */
export const NEARLY_SQUARE = 0.01;

/** Throws the reason why a path cannot be a media file, as in "it is empty". */
export async function checkMediaFile(path: string): Promise<Deno.FileInfo> {
  let info: Deno.FileInfo;
  try {
    info = await Deno.stat(path);
    if (info.isFile) (await Deno.open(path)).close();
  } catch (thrown) {
    throw thrown instanceof Deno.errors.NotCapable ? thrown : new Error(fileProblem(thrown));
  }
  if (!info.isFile) throw new Error(info.isDirectory ? "it is a folder" : "it is not an ordinary file");
  if (info.size === 0) throw new Error("it is empty");
  return info;
}

/** Probes a local file, which can lead to nothing but other files. */
export function probeFile(path: string, options: readonly string[] = []): Promise<Probe> {
  const args = [...options, "-protocol_whitelist", "file", "-pattern_type", "none", "-i", asFile(path)];
  return ffprobe(args, (complaint) => {
    return `it is not a media file, or it is damaged: ${complaint.replace(`${asFile(path)}: `, "")}`;
  });
}

/** Probes the input that `args` name. `explain` makes the error's message out of ffprobe's complaint. */
export async function ffprobe(
  args: readonly string[],
  explain: (complaint: string) => string,
): Promise<Probe> {
  const asked = ["-v", "warning", "-of", "json", "-show_format", "-show_streams"];
  await using process = new FFmpegProcess("ffprobe", [...asked, ...args]);
  const answer = await within(
    LIMITS.decodeCallMs,
    Promise.all([new Response(process.stdout).text(), process.exited]),
  );
  if (answer === TIMED_OUT) throw new Error(`it gave no answer within ${LIMITS.decodeCallMs / 1000} s`);
  const [json, { success, errors }] = answer;
  if (!success) throw new Error(explain(errors.split("\n").at(-1)!));
  try {
    return { ...JSON.parse(json), estimated: errors.includes("Estimating duration from bitrate") };
  } catch (thrown) {
    throw new Error(`ffprobe's answer cannot be read: ${messageOf(thrown)}`);
  }
}

/** The stream that a player would choose. */
export function mainStream({ streams }: Probe, type: "video" | "audio"): ProbedStream | undefined {
  const all = streams.filter((stream) => stream.codec_type === type);
  const moving = all.filter((stream) => !stream.disposition?.attached_pic);
  return moving.find((stream) => stream.disposition?.default) ?? moving[0] ?? all[0];
}

/** As a fraction. FFmpeg's guess is twice too high where it counts fields, and for some very short files. */
export function frameRateOf({ r_frame_rate: guess, avg_frame_rate: mean }: ProbedStream): string | undefined {
  return Math.abs(ratioOf(guess) / ratioOf(mean) - 2) < 0.1 ? mean : guess;
}

/** The value of `30000/1001` or `4:3`, or 0 if it has none. */
export function ratioOf(text = ""): number {
  const [numerator, denominator] = text.split(/[/:]/).map(Number);
  return numerator > 0 && denominator > 0 ? numerator / denominator : 0;
}
