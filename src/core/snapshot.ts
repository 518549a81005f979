import { Refusal } from "../base/refusal.ts";
import { GS_CS_SRGB } from "../graphics/color_space.ts";
import { Compositor } from "../graphics/compositor.ts";
import { drawScaled } from "../graphics/scaling.ts";
import { Texture } from "../graphics/texture.ts";
import { type Frame, SRGB } from "../media/frame.ts";
import { VIDEO_FORMAT_RGBA } from "../media/video_format.ts";
import { Canvas } from "./canvas/canvas.ts";
import { drawColor } from "../graphics/draw.ts";
import { core } from "./running.ts";
import type { Source } from "./source/source.ts";

/** The size of a snapshot. With one side given, the other keeps the shape. */
export interface SnapshotSize {
  /** In pixels. */
  width?: number;
  /** In pixels. */
  height?: number;
}

/** What a source or a canvas is about to show, as a premultiplied RGBA frame that the caller releases. */
export function snapshot(subject: Source | Canvas, size: SnapshotSize = {}): Promise<Frame> {
  return core().clock.hold(take(subject, size));
}

async function take(subject: Source | Canvas, size: SnapshotSize): Promise<Frame> {
  const { loop, sources } = core();
  using stack = new DisposableStack();
  stack.adopt(subject.hold(), () => subject.drop());
  if (!(subject instanceof Canvas)) {
    // Some sources load nothing until they are in view.
    sources.presence.preview(subject, 1);
    stack.defer(() => sources.presence.preview(subject, -1));
  }
  await loop.ready();
  for (const source of sources) source.video.advance(loop.frameTime);
  if (subject.width === 0 || subject.height === 0) {
    throw new Refusal(`Cannot take a picture of ${subject}: it shows nothing`);
  }

  using whole = new Texture().render(subject.width, subject.height, () => draw(subject));
  const factor = size.width ? size.width / whole.width : size.height ? size.height / whole.height : 1;
  const width = size.width ?? Math.max(1, Math.round(whole.width * factor));
  const height = size.height ?? Math.max(1, Math.round(whole.height * factor));
  const scale = { x: width / whole.width, y: height / whole.height };
  using picture = new Texture().render(
    width,
    height,
    () => drawScaled(whole, "area", scale, { width, height }),
  );
  const color = { ...SRGB, alpha: "premultiplied" } as const;
  const compositor = new Compositor({ format: VIDEO_FORMAT_RGBA, width, height, color }, GS_CS_SRGB);
  stack.defer(() => compositor.close());
  return await compositor.compose(picture.content!);
}

function draw(subject: Source | Canvas): void {
  if (!(subject instanceof Canvas)) return subject.picture.draw();
  // Outputs have no alpha, and show black where nothing is drawn.
  drawColor([0, 0, 0, 1], { width: subject.width, height: subject.height });
  subject.underlays.call(subject.width, subject.height);
  subject.draw();
}
