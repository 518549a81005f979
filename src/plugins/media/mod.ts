import type { SourceType } from "../../core/source/define.ts";
import { MACOS_CAPTURES } from "./capture/macos_sources.ts";
import { pulseInputCapture, pulseOutputCapture } from "./capture/pulse_sources.ts";
import { v4l2Input } from "./capture/v4l2_input.ts";
import { WINDOWS_CAPTURES } from "./capture/windows_sources.ts";
import { xcompositeInput, xshmInput } from "./capture/x11_sources.ts";
import { ffmpegSource } from "./ffmpeg_source.ts";
import { vlcSource } from "./vlc_source.ts";

const LINUX_CAPTURES = [
  xshmInput,
  { ...xshmInput, version: 2 },
  xcompositeInput,
  pulseInputCapture,
  pulseOutputCapture,
  v4l2Input,
];

/** The sources of files and streams, and this system's captures. Those of another stay placeholders. */
export const MEDIA_SOURCES: readonly SourceType[] = [
  ffmpegSource,
  vlcSource,
  ...Deno.build.os === "darwin"
    ? MACOS_CAPTURES
    : Deno.build.os === "windows"
    ? WINDOWS_CAPTURES
    : LINUX_CAPTURES,
];
