import type { ColorTags } from "./color_tags.ts";

const LINE = /^(?:\[[^\]]* @ [^\]]*\] )*\[(\w+)\] (.*)$/;
const VIDEO = /^\s+Stream #0:\d+.*: Video: rawvideo.*?, (\w+)(?:\((.*?)\))?, \d+x\d+/;

/** What FFmpeg says of an input on standard error. NUT cannot carry this, and a probe would connect twice. */
export class FFmpegReport {
  /** The arguments that make FFmpeg say it. They come first. */
  static readonly ARGUMENTS: readonly string[] = ["-v", "level+info", "-nostats"];

  /** The demuxer's name. */
  format = "";
  /** In nanoseconds, or 0 for an input without an end. */
  duration = 0;
  /** Its first error, which names the cause. Those that follow tell of the consequences. */
  complaint = "";
  /** Whether it has reported any error at all. */
  troubled = false;
  readonly #color = Promise.withResolvers<ColorTags>();
  #inOutput = false;

  /** Resolves when all has been said, with the colour of the video that it writes, if any. */
  get color(): Promise<ColorTags> {
    return this.#color.promise;
  }

  hear(line: string): void {
    const [, level, text = ""] = LINE.exec(line) ?? [];
    if (level === "error" || level === "fatal") this.complaint ||= text.trim();
    this.troubled ||= this.complaint !== "";
    if (level !== "info") return;
    this.format = /^Input #0, ([^ ]+), from /.exec(text)?.[1] ?? this.format;
    const clock = /^ {2}Duration: (\d+):(\d+):([\d.]+)/.exec(text);
    if (clock) this.duration = 1e9 * clock.slice(1).reduce((sum, part) => 60 * sum + Number(part), 0);
    if (text.startsWith("Output #0")) {
      this.#inOutput = true;
      // A decoder that joins a stream between keyframes complains, and then all is well.
      this.complaint = "";
    }
    const video = this.#inOutput && VIDEO.exec(text);
    if (video) this.#color.resolve(parseTags(video[1], video[2]));
    // Video is listed first.
    else if (this.#inOutput && /^\s+Stream #0:0.*: Audio: /.test(text)) {
      this.#color.resolve({ fullRange: false });
    }
  }
}

/** Reads what follows a pixel format, as in `tv, bt2020nc/bt2020/smpte2084, progressive`. */
function parseTags(pixelFormat: string, details = ""): ColorTags {
  const words = details.split(", ");
  const colors = words.find((word) => /\/|^(bt|smpte|fcc)/.test(word))?.split("/") ?? [];
  const fullRange = words.includes("pc") || (/^(yuvj|gray)/.test(pixelFormat) && !words.includes("tv"));
  return { matrix: colors[0], transfer: colors.at(-1), fullRange };
}
