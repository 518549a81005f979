import {
  defineSource,
  drawColor,
  Frame,
  type Studio,
  VIDEO_FORMAT_I420,
  VIDEO_FORMAT_NV12,
} from "../../mod.ts";

export const [RED, GREEN, BLUE, WHITE, BLACK] = [[255, 0, 0], [0, 255, 0], [0, 0, 255], [255, 255, 255], [
  0,
  0,
  0,
]];

/** Red and green over blue and white, 40×20, so that a flip or a turn shows. */
export const quadrants = defineSource({
  id: "quadrants",
  create: () => ({}),
  get_width: () => 40,
  get_height: () => 20,
  video_render() {
    [RED, GREEN, BLUE, WHITE].forEach(([r, g, b], i) =>
      drawColor([r / 255, g / 255, b / 255, 1], { x: 20 * (i % 2), y: 10 * (i >> 1), width: 20, height: 10 })
    );
  },
});

/** A source that shows whatever a test hands it. */
export const feed = defineSource({ id: "feed", create: (source) => void (source.timeline.exact = true) });

/** The bytes of an RGBA picture. */
export function rgbaBytes(width: number, height: number, colorAt: (x: number, y: number) => number[]) {
  const pixels = new Uint8Array(4 * width * height).fill(255);
  for (let i = 0; i < width * height; i++) pixels.set(colorAt(i % width, Math.floor(i / width)), 4 * i);
  return pixels;
}

/** Rec. 709 video with sharp edges in its luma and waves in its chroma, which move with `phase`. */
export function patternedVideo(width: number, height: number, phase: number, format = VIDEO_FORMAT_I420) {
  const [across, down] = [Math.ceil(width / 2), Math.ceil(height / 2)];
  const luma = Uint8Array.from({ length: width * height }, (_, i) => {
    const [x, y] = [i % width + 3 * phase, Math.floor(i / width)];
    return 70 + (x % 32) + 80 * ((x >> 4) + (y >> 4) & 1);
  });
  const [u, v] = [0, 2].map((shift) =>
    Uint8Array.from(
      { length: across * down },
      (_, i) => 128 + 20 * Math.sin(i % across / 5 + Math.floor(i / across) / 7 + phase + shift),
    )
  );
  const shape = {
    format,
    width,
    height,
    color: { matrix: "709", fullRange: false, transfer: "srgb" },
  } as const;
  if (format !== VIDEO_FORMAT_NV12) return new Frame(shape, [luma, u, v], [width, across, across]);
  return new Frame(shape, [
    luma,
    Uint8Array.from({ length: 2 * u.length }, (_, i) => (i & 1 ? v : u)[i >> 1]),
  ], [width, 2 * across]);
}

/** Copies of the planes of the frames that a canvas delivers during `ms`. */
export async function framesDuring(studio: Studio, ms: number, conversion = {}, canvas = studio.canvas) {
  const frames: Uint8Array[][] = [];
  using _ = canvas.video!.subscribe(
    ({ data }) => frames.push(data.map((plane) => plane.slice())),
    conversion,
  );
  await studio.sleep(ms);
  await canvas.video!.drained();
  return frames;
}
