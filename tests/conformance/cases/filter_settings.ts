import type { Case } from "../harness.ts";
import { through } from "./filter.ts";

const tone = { contrast: 0.5, brightness: -0.2, gamma: 0.6 };
const masks = {
  color: { image_path: "veil.png", color: 0xff80c0ff },
  alpha: { type: "mask_alpha_filter.effect", image_path: "disc.png", stretch: true },
  add: { type: "blend_add_filter.effect", image_path: "veil.png" },
  subtract: { type: "blend_sub_filter.effect", image_path: "disc.png" },
};

export const cases: Record<string, Case> = {
  color: through("veil.png", "color_filter_v2", {
    dull: { gamma: -0.8, contrast: -1.5, brightness: 0.2 },
    vivid: { saturation: 2, hue_shift: -120, brightness: -0.05, color_add: 0xff004060 },
  }),
  color_v1: through("veil.png", "color_filter", {
    dull: { gamma: 0.8, contrast: -0.5, brightness: 0.2, hue_shift: 100 },
    tint: { color: 0x4080c0ff, opacity: 80 },
  }),
  chroma_key: through("ramp.png", "chroma_key_filter_v2", {
    blue: { key_color_type: "blue", similarity: 200, ...tone },
    magenta: { key_color_type: "magenta", similarity: 300, contrast: -2, brightness: 0.1, gamma: -0.5 },
  }),
  chroma_key_v1: through("veil.png", "chroma_key_filter", {
    custom: { key_color_type: "custom", key_color: 0xff2040c0, similarity: 100, opacity: 80, ...tone },
  }),
  chroma_key_translucent: through("veil.png", "chroma_key_filter_v2", { green: { similarity: 300 } }),
  color_key: through("veil.png", "color_key_filter_v2", {
    red: { key_color_type: "red", similarity: 600, smoothness: 200, opacity: 0.8, ...tone },
  }),
  color_key_v1: through("veil.png", "color_key_filter", {
    blue: { key_color_type: "blue", similarity: 600, smoothness: 200, opacity: 80, ...tone },
  }),
  luma_key: through("card.png", "luma_key_filter_v2", { defaults: {} }),
  luma_key_translucent: through("veil.png", "luma_key_filter_v2", { hard: { luma_min: 0.2, luma_max: 0.5 } }),
  luma_key_v1: through("veil.png", "luma_key_filter", {
    band: { luma_min: 0.3, luma_min_smooth: 0.1, luma_max: 0.7, luma_max_smooth: 0.2 },
  }),
  sharpen: through("greenscreen.png", "sharpness_filter_v2", { full: { sharpness: 1 } }),
  sharpen_v1: through("card.png", "sharpness_filter", { mild: { sharpness: 0.2 } }),
  scale: through("card.png", "scale_filter", {
    undistort: { resolution: "280x100", undistort: true },
    point: { resolution: "250x150", sampling: "point" },
    lanczos: { resolution: "21:9", sampling: "lanczos" },
    area: { resolution: "100x70", sampling: "area" },
    small: { resolution: "60x30" },
  }),
  scroll: through("card.png", "scroll_filter", {
    repeated: { limit_cx: true, cx: 250, limit_cy: true, cy: 50 },
    once: { limit_cx: true, cx: 250, loop: false },
  }),
  mask: through("card.png", "mask_filter_v2", { ...masks, faint: { image_path: "disc.png", opacity: 0.5 } }),
  mask_v1: through("veil.png", "mask_filter", { ...masks, faint: { image_path: "disc.png", opacity: 50 } }),
  lut: through("ramp.png", "clut_filter", {
    png: { image_path: "swap-lut.png", clut_amount: 0.7 },
    curves: { image_path: "curves.cube" },
    coarse: { image_path: "coarse.cube" },
    domain: { image_path: "domain.cube" },
  }),
  lut_translucent: through("veil.png", "clut_filter", {
    straight: { image_path: "swap-lut.png" },
    passed: { image_path: "swap-lut.png", passthrough_alpha: true },
    cube: { image_path: "warm.cube", passthrough_alpha: true },
  }),
};
