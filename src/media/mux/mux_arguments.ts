import { Refusal } from "../../base/refusal.ts";
import { type CodecOptions, colorOptions } from "../encode/codec_session.ts";
import { FFmpegProcess, findFFmpeg } from "../ffmpeg.ts";
import type { FrameColor } from "../frame.ts";

/** Reads options that are written `name=value name="two words"`, as OBS's settings have them. */
export function parseOptions(text: string): Record<string, string> {
  return Object.fromEntries((text.match(/(?:[^\s"]|"[^"]*")+/g) ?? []).map((word) => {
    const [, name, value] = word.match(/^(\w[\w-]*)=(.*)$/s) ?? [];
    if (!name) throw new Refusal(`Cannot read the FFmpeg option "${word}": write it as name=value`);
    return [name, value.replaceAll('"', "")];
  }));
}

/** Options as FFmpeg's arguments. `specifier` limits them to some streams, as ":v" does. */
export function optionArguments(options: Readonly<CodecOptions>, specifier = ""): string[] {
  return Object.entries(options).flatMap(([name, value]) => [`-${name}${specifier}`, String(value)]);
}

/** Tags video with its colour, which NUT does not carry. */
export function colorArguments(color: FrameColor): string[] {
  return optionArguments(colorOptions(color), ":v");
}

/** Throws at once if FFmpeg cannot be run: a muxer only starts with the first packets. */
export function requireFFmpeg(): Promise<void> {
  // Starting a process makes every page of this one fault once more.
  if (findFFmpeg()) return Promise.resolve();
  try {
    return new FFmpegProcess("ffmpeg", ["-version"])[Symbol.asyncDispose]();
  } catch (thrown) {
    throw thrown instanceof Error ? new Refusal(thrown.message) : thrown;
  }
}
