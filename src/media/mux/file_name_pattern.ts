import { VIDEO_FORMAT_NONE } from "../video_format.ts";
import { pixelLayout } from "../pixel_layout.ts";

/** What a pattern can say of the picture. */
export interface PatternVideo {
  fps: number;
  baseWidth: number;
  baseHeight: number;
  width: number;
  height: number;
  format: number;
}

/** Fills in OBS's specifiers, such as `%CCYY-%MM-%DD %hh-%mm-%ss`, in local time. Unknown ones stay. */
export function expandPattern(pattern: string, date: Date, video?: PatternVideo): string {
  const two = (value: number): string => String(value).padStart(2, "0");
  const word = (options: Intl.DateTimeFormatOptions): string => date.toLocaleString("en-US", options);
  const [year, hours, offset] = [date.getFullYear(), date.getHours(), -date.getTimezoneOffset()];
  const specifiers: Record<string, () => string | number> = {
    "CCYY|Y": () => year,
    "YY|y": () => two(year % 100),
    "MM|m": () => two(date.getMonth() + 1),
    "DD|d": () => two(date.getDate()),
    "hh|H": () => two(hours),
    "mm|M": () => two(date.getMinutes()),
    "ss|S": () => two(date.getSeconds()),
    "I": () => two(hours % 12 || 12),
    "p": () => hours < 12 ? "AM" : "PM",
    "a": () => word({ weekday: "short" }),
    "A": () => word({ weekday: "long" }),
    "b": () => word({ month: "short" }),
    "B": () => word({ month: "long" }),
    "z": () => (offset < 0 ? "-" : "+") + two(Math.floor(Math.abs(offset) / 60)) + two(Math.abs(offset) % 60),
    "Z": () => word({ timeZoneName: "short" }).split(" ").at(-1)!.replace(":", ""),
    "s": () => Math.floor(date.getTime() / 1000),
    "FPS": () => video ? Number(video.fps.toFixed(2)) : "",
    "CRES": () => video ? `${video.baseWidth}x${video.baseHeight}` : "",
    "ORES": () => video ? `${video.width}x${video.height}` : "",
    "VF": () => video && video.format !== VIDEO_FORMAT_NONE ? pixelLayout(video.format).name : "",
    "%": () => "%",
  };
  const values = new Map(
    Object.entries(specifiers).flatMap(([names, value]) => names.split("|").map((name) => [name, value])),
  );
  const longestFirst = [...values.keys()].sort((a, b) => b.length - a.length).join("|");
  return pattern.replace(new RegExp(`%(${longestFirst})`, "g"), (_, name) => String(values.get(name)!()));
}
