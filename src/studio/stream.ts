import { Refusal } from "../base/refusal.ts";
import { Service } from "../core/service/service.ts";
import { CONTAINERS } from "../media/mux/containers.ts";
import type { HlsSettings, MpegtsSettings, RtmpSettings } from "../plugins/outputs/settings.ts";
import { type EncodingOptions, equip } from "./encoding.ts";
import { newOutput, type OutputMaker } from "./output_maker.ts";
import { RunningOutput } from "./running_output.ts";

/** How to stream. */
export interface StreamOptions extends EncodingOptions {
  /** The stream key, or for SRT the stream id, unless it is part of the address. */
  key?: string;
  /** The name to log in with. */
  username?: string;
  /** The password, or for SRT the passphrase. */
  password?: string;
  /** Sends this many seconds late. With `preserve`, a reconnection skips nothing and the delay grows. */
  delay?: { seconds: number; preserve?: boolean };
  /** How often it tries to reconnect (20), and the first wait (2 s), which doubles. False is never. */
  reconnect?: { retries?: number; seconds?: number } | false;
  /** The output's own settings. */
  settings?: RtmpSettings | MpegtsSettings | HlsSettings;
}

/** A stream in progress. */
export class Stream extends RunningOutput {
  /** Whether it has lost its connection and is trying again. */
  get reconnecting(): boolean {
    return this.active && this.output.reconnecting;
  }

  /** Stops at once, without sending what is delayed or queued. */
  async abort(): Promise<void> {
    if (this.active) await this.output.stop({ force: true });
  }
}

/**
 * Streams from the next frame on, to an address, a service, or an HLS playlist on disk. It resolves when it has
 * connected, and rejects if it cannot. A delayed stream connects later, and so resolves before that.
 */
export async function startStream(
  target: string | Service,
  options: StreamOptions = {},
  make: OutputMaker = newOutput("stream"),
): Promise<Stream> {
  const hls = typeof target === "string" && !target.includes("://");
  if (hls && !/\.m3u8$/i.test(target)) {
    throw new Refusal(
      "Cannot stream there: give an address such as rtmp://host/live, or a path that ends in .m3u8",
    );
  }
  using service = hls ? null : target instanceof Service ? target.ref() : serviceFor(target, options);
  const id = service ? outputTypeFor(service) : "ffmpeg_hls_muxer";
  using output = make(id, { ...options.settings, ...hls && { path: target } });
  output.service = service;
  output.delay = { ...output.delay, ...options.delay };
  output.reconnection = {
    ...output.reconnection,
    ...options.reconnect === false ? { retries: 0 } : options.reconnect,
  };
  equip(output, options, {
    container: CONTAINERS.ts,
    keyframeSeconds: 2,
    live: true,
    adjust: (video, audio) => service?.applyEncoderSettings(video, audio),
  });

  const stream = new Stream(output);
  const connected = Promise.withResolvers<unknown>();
  using _start = output.on("start", connected.resolve);
  using _stop = output.on("stop", connected.resolve);
  await stream.launch();
  if (output.delay.seconds === 0) await connected.promise;
  if (!stream.active) await stream.stop();
  return stream;
}

/** The id of the type of output that streams to a service. */
export function outputTypeFor(service: Service | null): string {
  return service?.outputType ?? "rtmp_output";
}

function serviceFor(server: string, { key = "", username = "", password = "" }: StreamOptions): Service {
  const use_auth = Boolean(username || password);
  return new Service("rtmp_custom", "stream", { server, key, use_auth, username, password });
}
