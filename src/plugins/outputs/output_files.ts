import { join } from "node:path";
import {
  OBS_OUTPUT_BAD_PATH,
  OBS_OUTPUT_ERROR,
  OBS_OUTPUT_NO_SPACE,
  OBS_OUTPUT_UNSUPPORTED,
} from "../../core/output/constants.ts";
import type { Output } from "../../core/output/output.ts";
import { OutputError } from "../../core/output/output_error.ts";
import { core } from "../../core/running.ts";
import {
  type ClaimedFile,
  claimFile,
  claimNextFile,
  meansNoSpace,
  UnwritablePath,
} from "../../media/mux/claim_file.ts";
import { type Container, misfit } from "../../media/mux/containers.ts";
import { expandPattern } from "../../media/mux/file_name_pattern.ts";

/** How an output names files by itself. */
export interface FileNamingSettings {
  /** The folder. It is made if it is missing. */
  directory?: string;
  /** A pattern such as `%CCYY-%MM-%DD %hh-%mm-%ss`. It may name further folders. */
  format?: string;
  /** Without the dot. It chooses the container. */
  extension?: string;
  /** If false, spaces in the name become underscores. */
  allow_spaces?: boolean;
}

/** The path that the pattern gives now. */
export function patternPath(settings: Required<FileNamingSettings>, output: Output): string {
  const { directory, format, extension, allow_spaces } = settings;
  const feed = output.media.videoEncoder?.video;
  const canvas = [...core().canvases].find(({ video }) => video === feed);
  const name = expandPattern(
    format,
    new Date(),
    feed
      ? {
        fps: 1e9 / core().loop.grid.interval,
        baseWidth: canvas?.width ?? feed.shape.width,
        baseHeight: canvas?.height ?? feed.shape.height,
        ...output.media.size,
        format: feed.shape.format,
      }
      : undefined,
  );
  return join(directory, `${allow_spaces ? name : name.replaceAll(" ", "_")}.${extension}`);
}

/** Claims a file, or throws with the stop code that fits. */
export function claim(path: string, overwrite: boolean): ClaimedFile {
  try {
    return claimFile(path, overwrite);
  } catch (thrown) {
    throw withStopCode(thrown);
  }
}

/** The same for a later part. */
export function claimNext(path: string, previous: ClaimedFile): Promise<ClaimedFile> {
  return claimNextFile(path, previous).catch((thrown) => Promise.reject(withStopCode(thrown)));
}

/** Throws unless the container holds what the output's encoders make. `action` is as in `record to "a.mkv"`. */
export function assertFit(action: string, container: Container, output: Output): void {
  const cause = misfit(container, output.media.encoders);
  if (cause) throw new OutputError(OBS_OUTPUT_UNSUPPORTED, `Cannot ${action}: ${cause}`);
}

/** What FFmpeg's failure to write a file means for an output. */
export function writeError(path: string, cause: string): OutputError {
  return meansNoSpace(cause)
    ? new OutputError(OBS_OUTPUT_NO_SPACE, `Cannot record to "${path}": the disk is full`)
    : new OutputError(OBS_OUTPUT_ERROR, `Cannot record to "${path}": ${cause}`);
}

function withStopCode(thrown: unknown): unknown {
  if (!(thrown instanceof UnwritablePath)) return thrown;
  return new OutputError(thrown.full ? OBS_OUTPUT_NO_SPACE : OBS_OUTPUT_BAD_PATH, thrown.message);
}
