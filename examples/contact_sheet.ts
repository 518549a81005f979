/**
 * Draws the video filters and the transitions side by side.
 *
 *     deno run -A examples/contact_sheet.ts docs/contact_sheet.jpg
 */
import { fileURLToPath } from "node:url";
import { defineSource, Effect, GS_CS_709_EXTENDED, GS_CS_SRGB, type Source, Studio } from "../mod.ts";
import cardCode from "./contact_sheet/card.wgsl" with { type: "text" };

const [WIDTH, HEIGHT, GAP, CAPTION, COLUMNS] = [192, 108, 8, 22, 6];
const asset = (name: string): string => fileURLToPath(new URL(`contact_sheet/${name}`, import.meta.url));
const RIPPLE = `fn Draw(uv: vec2f) -> vec4f { return sample(image, uv + 0.03 * sin(20.0 * uv.yx)); }`;

const FILTERS: [id: string, settings: Record<string, unknown>][] = [
  ["color_filter_v2", { hue_shift: 120, contrast: 0.3 }],
  ["chroma_key_filter_v2", { similarity: 300 }],
  ["color_key_filter_v2", { key_color_type: "custom", key_color: 0xf0a050, similarity: 150 }],
  ["luma_key_filter_v2", { luma_min: 0.3, luma_min_smooth: 0.1 }],
  ["crop_filter", { left: 60, bottom: 24 }],
  ["scale_filter", { resolution: "1:1" }],
  ["scroll_filter", { speed_x: 140 }],
  ["sharpness_filter_v2", { sharpness: 1 }],
  ["mask_filter_v2", { type: "mask_alpha_filter.effect", image_path: asset("star.svg") }],
  ["clut_filter", { image_path: asset("sepia.cube") }],
  ["hdr_tonemap_filter", { sdr_white_level_nits: 200 }],
  ["wgsl_filter", { code: RIPPLE }],
];
const TRANSITIONS: [id: string, settings: Record<string, unknown>][] = [
  ["fade_transition", {}],
  ["fade_to_color_transition", { color: 0xffffff, switch_point: 85 }],
  ["slide_transition", {}],
  ["swipe_transition", { direction: "up", swipe_in: true }],
  ["obs_stinger_transition", { path: asset("band.mov"), transition_point: 1000 }],
  ...[
    "linear-h",
    "iris",
    "clock",
    "blinds-h",
    "barndoor-h",
    "zigzag-h",
    "circles",
    "cloud",
    "spiral",
    "burst",
    "curtain",
  ]
    .map((name): [string, Record<string, unknown>] => ["wipe_transition", { luma_image: `${name}.png` }]),
];

const painting = new Effect(cardCode, "card");
const card = defineSource({
  id: "card",
  defaults: { night: false, hdr: false },
  create: (_, settings) => settings,
  get_width: () => WIDTH,
  get_height: () => HEIGHT,
  video_get_color_space: ({ hdr }) => hdr ? GS_CS_709_EXTENDED : GS_CS_SRGB,
  video_render: ({ night, hdr }) =>
    painting.draw({ night, gain: hdr ? 4 : 1 }, { width: WIDTH, height: HEIGHT }),
});

const rows = Math.ceil((2 + FILTERS.length + TRANSITIONS.length) / COLUMNS);
const size = { width: GAP + COLUMNS * (WIDTH + GAP), height: GAP + rows * (HEIGHT + CAPTION + GAP) };
await using studio = await Studio.open({ ...size, clock: "offline" });
const sheet = studio.program = studio.scene("Sheet");
sheet.add(studio.color("#222"));

let count = 0;
function show(source: Source, caption: string): void {
  const x = GAP + count % COLUMNS * (WIDTH + GAP);
  const y = GAP + Math.floor(count++ / COLUMNS) * (HEIGHT + CAPTION + GAP);
  sheet.add(source, { x, y, width: WIDTH, height: HEIGHT, fit: "contain" });
  sheet.add(studio.text(caption, { size: 14 }), { x, y: y + HEIGHT + 2 });
}

const [day, night] = [studio.source(card), studio.source(card, { night: true })];
show(day, "From");
show(night, "To");
for (const [id, settings] of FILTERS) {
  const source = studio.source(card, { hdr: id === "hdr_tonemap_filter" });
  studio.filter(source, id, settings);
  show(source, id);
}
await studio.sleep(500);
for (const [id, settings] of TRANSITIONS) {
  const transition = studio.transition(id, settings);
  show(transition, settings.luma_image ? `wipe, ${settings.luma_image}` : id);
  transition.set(day);
  transition.start(night, "manual");
  transition.progress = 0.45;
}
await studio.sleep(100);
await studio.screenshot(Deno.args[0] ?? "contact_sheet.jpg", { quality: 80 });
