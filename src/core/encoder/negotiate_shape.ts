import { log } from "../../base/log.ts";
import { checkPictureSize, frameColor, type FrameShape } from "../../media/frame.ts";
import { pixelLayout } from "../../media/pixel_layout.ts";
import { VIDEO_RANGE_FULL, VIDEO_RANGE_PARTIAL } from "../../media/video_format.ts";
import { colorspaceOf } from "../video_conversion.ts";
import type { CodecWorker } from "./codec_worker.ts";
import type { Encoder } from "./encoder.ts";

/** The pictures that an encoder is to be given: the canvas's, as its user and then its type want them changed. */
export function negotiateShape(encoder: Encoder, canvas: FrameShape, worker: CodecWorker): FrameShape {
  const offered = {
    format: encoder.preferredFormat || canvas.format,
    width: encoder.scaledSize?.width ?? canvas.width,
    height: encoder.scaledSize?.height ?? canvas.height,
    range: canvas.color.fullRange ? VIDEO_RANGE_FULL : VIDEO_RANGE_PARTIAL,
    colorspace: colorspaceOf(canvas),
  };
  const wanted = { ...offered };
  worker.ask((info, state) => info.get_video_info?.(state, wanted));
  const { format, width, height, range, colorspace } = wanted;
  checkPictureSize("a picture", width, height);
  const { name } = pixelLayout(format);
  if (width !== offered.width || height !== offered.height) {
    log.info(
      `Encoding ${offered.width}×${offered.height} as ${width}×${height} ${name}, which the ${encoder} needs`,
    );
  }
  const same = range === offered.range && colorspace === offered.colorspace;
  return { format, width, height, color: same ? canvas.color : frameColor(format, colorspace, range) };
}
