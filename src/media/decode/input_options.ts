import { hideSecret } from "../../base/secrets.ts";
import { suggestion } from "../../base/suggestion.ts";
import { runFFmpeg } from "../ffmpeg.ts";

/** They would undo the rule that a file leads only to files. */
const RESERVED = ["protocol_whitelist", "protocol_blacklist"];

let known: Promise<Set<string>> | undefined;

/**
 * Turns `key=value key=value` into FFmpeg's arguments. Only options of demuxers, protocols and decoders pass:
 * those of the program itself could write files, and these words may come from somebody else's collection.
 */
export async function inputOptions(text = ""): Promise<string[]> {
  const words = text.match(/(?:[^\s'"]|'[^']*'|"[^"]*")+/g) ?? [];
  if (words.length === 0) return [];
  const names = await (known ??= listOptions());
  return words.flatMap((word) => {
    const [, key, quoted] = /^([^=]+)=(.*)$/s.exec(word) ?? [];
    if (!key) throw new Error("FFmpeg options are written as key=value, with spaces between them");
    if (!names.has(key)) throw new Error(`"${key}" is no option for an input${suggestion(key, names)}`);
    const value = quoted.replace(/'([^']*)'|"([^"]*)"/g, "$1$2");
    if (/pass|key|token|secret|headers|cookies|streamid/.test(key)) hideSecret(value);
    return [`-${key}`, value];
  });
}

async function listOptions(): Promise<Set<string>> {
  try {
    const help = new TextDecoder().decode(await runFFmpeg("ffmpeg", ["-h", "full"]));
    const names = (pattern: RegExp): Set<string> =>
      new Set([...help.matchAll(pattern)].map(([, name]) => name));
    return names(/^ {2}-(\w+) +<\w+> +.D/gm).difference(names(/^-(\w+)/gm)).difference(new Set(RESERVED));
  } catch (thrown) {
    known = undefined;
    throw thrown;
  }
}
