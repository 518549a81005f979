import { dirname, isAbsolute, join, resolve } from "node:path";
import { exists } from "../../base/exists.ts";
import { CONTAINERS } from "../../media/mux/containers.ts";
import { expandPattern } from "../../media/mux/file_name_pattern.ts";
import type { Config } from "./config.ts";
import { isAdvanced } from "./wanted_encoding.ts";

export type Warn = (message: string) => void;

/** Where a profile puts its recordings, and what it calls them. */
export interface FileNaming {
  folder: string;
  /** A pattern, such as `%CCYY-%MM-%DD`. */
  name: string;
  extension: string;
}

/** The naming of recordings or, with its prefix and suffix, of replays. */
export function fileNaming(config: Config, kind: "recording" | "replay", warn: Warn): FileNaming {
  const advanced = isAdvanced(config);
  const custom = advanced && kind === "recording" && usesCustomOutput(config);
  const section = advanced ? "AdvOut" : "SimpleOutput";
  const prefix = custom ? "FF" : advanced ? "Rec" : "";
  const text = (section: string, key: string): string => config.getString(section, key)?.trim() ?? "";

  const parts = text("Output", "FilenameFormatting").split(/[/\\]/);
  const affix = (key: string): string => kind === "replay" ? text("SimpleOutput", key) : "";
  const name = [affix("RecRBPrefix"), parts.pop(), affix("RecRBSuffix")].filter(Boolean).join(" ");
  const subfolders = parts.map((part) => expandPattern(part, new Date()));
  const format = custom
    ? text(section, "FFExtension")
    : text(section, "RecFormat2") || text(section, "RecFormat");
  const lossless = !advanced && text(section, "RecQuality") === "Lossless";
  return {
    folder: join(usableFolder(text(section, `${prefix}FilePath`), warn), ...subfolders),
    name: config.getBool(section, `${prefix}FileNameWithoutSpace`) ? name.replaceAll(" ", "_") : name,
    extension: lossless ? "mkv" : extensionOf(format, warn),
  };
}

/** Whether the Advanced mode records with its "Custom Output (FFmpeg)". */
export function usesCustomOutput(config: Config): boolean {
  return config.getString("AdvOut", "RecType")?.trim().toLowerCase() === "ffmpeg";
}

/** A folder of another machine is not made here, where nobody would look for it. */
function usableFolder(folder: string, warn: Warn): string {
  const foreign = !isAbsolute(folder) && /^([a-z]:|\\\\)/i.test(folder);
  // The folder itself first, as Deno may not be allowed to look at its parent.
  const path = resolve(folder);
  if (!foreign && (exists(path) || exists(dirname(path)))) return path;
  warn(`The profile's folder "${folder}" is not on this machine, so files go to "${resolve()}"`);
  return resolve();
}

function extensionOf(format: string, warn: Warn): string {
  const extension = format.toLowerCase().replace(/^(hybrid|fragmented)_|^f(?=mp4|mov)/, "").replace(
    "mpegts",
    "ts",
  );
  if (Object.hasOwn(CONTAINERS, extension)) return extension;
  if (format) warn(`The profile's format "${format}" cannot be recorded to, so MKV is used instead`);
  return "mkv";
}
