import { log } from "../../base/log.ts";
import type { StreamParameters } from "../packet.ts";
import { type Container, isIsoMedia, isMatroska } from "./containers.ts";
import { addMatroskaChapters, trimMatroska } from "./matroska_ending.ts";
import type { MediaFile } from "./media_file.ts";
import { indexMp4, MOST_MP4_CHAPTERS } from "./mp4_index.ts";
import { RevisedFile } from "./revised_file.ts";

/** Where a FLAC file counts its samples: the low 36 bits of these eight bytes. */
const FLAC_LENGTH_AT = 18;

/** Gives a closed file what FFmpeg could not know. Unless it is `whole`, its torn end is cut off. */
export async function completeFile(media: MediaFile, container: Container, whole: boolean): Promise<void> {
  const { muxer: { spans, tracks }, file: { path, absolute }, chapters } = media;
  const duration = Math.max(...spans.map((span) => span?.end ?? 0));
  const [{ parameters }] = tracks;
  using file = await RevisedFile.open(absolute);
  if (isIsoMedia(container)) {
    if (chapters.length > MOST_MP4_CHAPTERS) {
      log.warning(
        `"${path}" keeps its first ${MOST_MP4_CHAPTERS} chapters only: MKV has no such limit`,
      );
    }
    const indexed = tracks.map(({ parameters }, i) => ({ span: spans[i], pcmBytes: pcmBytes(parameters) }));
    await indexMp4(file, indexed, chapters);
  } else if (isMatroska(container)) {
    if (!whole) await trimMatroska(file);
    else if (chapters.length > 0) await addMatroskaChapters(file, chapters, duration);
  } else if (whole && container.format === "flac" && parameters.kind === "audio") {
    const bytes = await file.read(FLAC_LENGTH_AT, 8);
    bytes.writeBigUInt64BE(
      bytes.readBigUInt64BE() >> 36n << 36n | BigInt(Math.round(duration * parameters.sampleRate)),
    );
    await file.write(FLAC_LENGTH_AT, bytes);
  }
}

function pcmBytes(parameters: StreamParameters): number {
  const bits = Number(parameters.codec.match(/^pcm_.(\d+)/)?.[1] ?? 0);
  return parameters.kind === "audio" ? bits / 8 * parameters.channels : 0;
}
