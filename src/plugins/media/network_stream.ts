import { hideSecret } from "../../base/secrets.ts";
import { streamJob, type StreamOptions } from "../../media/decode/stream_job.ts";
import type { Stream } from "./stream_player.ts";

/** An address as a medium. */
export function networkStream(address: string, retryMs: number, options: StreamOptions): Stream {
  // FFmpeg quotes parts of an address in its complaints, where no pattern would know them for secrets.
  hideSecret(/:\/\/[^/:]*:([^/]*)@/.exec(address)?.[1] ?? "");
  return { name: address, retryMs, job: (from) => streamJob(address, { ...options, from }) };
}
