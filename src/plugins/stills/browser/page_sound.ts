export const SAMPLE_RATE = 48000;
const FRAME_BYTES = 2 * Float32Array.BYTES_PER_ELEMENT;

// A shell of its own unloads the sink, so that none is left even after a SIGKILL: parec ends with our pipe.
const SCRIPT = `
  module=$(pactl load-module module-null-sink "sink_name=$1" rate=${SAMPLE_RATE} channels=2) || exit
  parec --raw --format=float32le --rate=${SAMPLE_RATE} --channels=2 --latency-msec=20 "--device=$1.monitor"
  pactl unload-module "$module"`;

/** A PulseAudio sink that one Chromium plays into, and the sound that arrives there. */
export class PageSound implements AsyncDisposable {
  readonly sink = `showrunner-${crypto.randomUUID()}`;
  /** Whether the sink exists. It is false where there is no server. */
  readonly ready: Promise<boolean>;
  readonly #child: Deno.ChildProcess;
  readonly #reader: ReadableStreamDefaultReader<Uint8Array>;

  /** `hear` gets interleaved stereo, and the number of frames that came before it. */
  constructor(hear: (samples: Float32Array, position: number) => void) {
    const pipes = { stdin: "null", stdout: "piped", stderr: "null" } as const;
    this.#child = new Deno.Command("sh", { args: ["-c", SCRIPT, "sh", this.sink], ...pipes, detached: true })
      .spawn();
    this.#reader = this.#child.stdout.getReader();
    this.ready = new Promise((resolve) => {
      this.#listen(hear, () => resolve(true)).finally(() => resolve(false));
    });
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#reader.cancel();
    await this.#child.status;
  }

  async #listen(hear: (samples: Float32Array, position: number) => void, flowing: () => void): Promise<void> {
    let rest: Uint8Array = new Uint8Array();
    for (let position = 0;;) {
      const { value } = await this.#reader.read();
      if (!value) return;
      flowing();
      const bytes = new Uint8Array(rest.length + value.length);
      bytes.set(rest);
      bytes.set(value, rest.length);
      const frames = Math.floor(bytes.length / FRAME_BYTES);
      rest = bytes.subarray(frames * FRAME_BYTES);
      if (frames > 0) hear(new Float32Array(bytes.buffer, 0, 2 * frames), position);
      position += frames;
    }
  }
}
