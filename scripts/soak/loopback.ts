import { FFmpegProcess } from "../../src/media/ffmpeg.ts";

const LOOPBACK = { hostname: "127.0.0.1", port: 0 };

/** A camera on loopback that can be switched on and off. It plays a clip in real time. */
export class Camera implements AsyncDisposable {
  readonly url: string;
  #process?: FFmpegProcess;

  constructor(private readonly clip: string) {
    using listener = Deno.listen(LOOPBACK);
    this.url = `tcp://127.0.0.1:${listener.addr.port}`;
  }

  switchOn(): void {
    const input = ["-re", "-stream_loop", "-1", "-i", this.clip];
    this.#process ??= new FFmpegProcess("ffmpeg", [
      ...input,
      "-c",
      "copy",
      "-f",
      "mpegts",
      `${this.url}?listen`,
    ]);
  }

  async switchOff(): Promise<void> {
    await using _process = this.#process;
    this.#process = undefined;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.switchOff();
  }
}

/** A server on loopback that keeps one stream in a file. `received` resolves when the sender has hung up. */
export function receiveStream(path: string): { url: string; received: Promise<void> } {
  const listener = Deno.listen(LOOPBACK);
  const received = listener.accept().then(async ({ readable }) => {
    listener.close();
    await Deno.writeFile(path, readable);
  });
  return { url: `tcp://127.0.0.1:${listener.addr.port}`, received };
}
