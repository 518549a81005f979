import type { CodecOptions } from "../../media/encode/codec_session.ts";

/** Reads `"name=value name=value"`. Dashes before a name are allowed, and a bare name is a switch. */
export function parseOptions(text = ""): Record<string, string> {
  const words = [...text.matchAll(/-*([^\s=-][^\s=]*)(?:=(\S*))?/g)];
  return Object.fromEntries(words.map(([, name, value]) => [name, value ?? "1"]));
}

/** Leaves out the options that are unset or empty, so that the encoder's own defaults hold. */
export function given(options: Record<string, string | number | undefined>): CodecOptions {
  const entries = Object.entries(options).filter(([, value]) => value !== undefined && value !== "");
  return Object.fromEntries(entries) as CodecOptions;
}

/** Joins options into the one `name=value:name=value` that x264, x265 and SVT-AV1 parse themselves. */
export function nested(options: CodecOptions): string {
  const escape = (text: string | number): string => String(text).replace(/[\\:=']/g, "\\$&");
  return Object.entries(options).map((pair) => pair.map(escape).join("=")).join(":");
}
