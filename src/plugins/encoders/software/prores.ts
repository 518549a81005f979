import type { VideoRecipe, VideoSettings } from "../video_recipe.ts";

/** The settings of `ffmpeg_prores`. Its profile alone decides its bitrate. */
export interface ProResSettings extends VideoSettings {
  /** From the smallest to the best. The last two are 4:4:4. */
  profile?: "proxy" | "lt" | "standard" | "hq" | "4444" | "4444xq";
}

/** ProRes in software, for editing: every frame is a keyframe. */
export const prores: VideoRecipe<ProResSettings> = {
  id: "ffmpeg_prores",
  name: "ProRes",
  codec: "prores",
  encoder: "prores_ks",
  formats: ["yuv422p10le", "yuv444p10le"],
  forcesKeyframes: true,
  defaults: { profile: "standard", rate_control: "CQP" },
  properties: {
    profile: { type: "list", label: "Profile", options: ["proxy", "lt", "standard", "hq", "4444", "4444xq"] },
  },
  format: ({ profile }) => profile?.startsWith("4444") ? "yuv444p10le" : "yuv422p10le",
  options: ({ profile = "standard" }) => ({ profile, vendor: "apl0" }),
};
