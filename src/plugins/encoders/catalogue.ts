import { amf } from "./hardware/amf.ts";
import { nvenc } from "./hardware/nvenc.ts";
import { quickSync } from "./hardware/quick_sync.ts";
import { v4l2 } from "./hardware/v4l2.ts";
import { vaapi } from "./hardware/vaapi.ts";
import { videoToolbox } from "./hardware/video_toolbox.ts";
import { aomAv1, svtAv1 } from "./software/av1.ts";
import { prores } from "./software/prores.ts";
import { vp9 } from "./software/vp9.ts";
import { x264 } from "./software/x264.ts";
import { x265 } from "./software/x265.ts";
import type { VideoRecipe } from "./video_recipe.ts";

/** Every video encoder that FFmpeg may supply. For each codec, the better choice comes first. */
export const videoRecipes: readonly VideoRecipe[] = [
  ...nvenc,
  ...videoToolbox,
  ...quickSync,
  ...vaapi,
  ...amf,
  ...v4l2,
  x264,
  x265,
  svtAv1,
  aomAv1,
  vp9,
  prores,
];
