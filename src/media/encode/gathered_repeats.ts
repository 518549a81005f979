import type { Frame } from "../frame.ts";
import type { CodedPacket } from "../packet.ts";
import type { CodecInput } from "./codec_session.ts";
import { GATHERED_SECONDS } from "./gathered_sound.ts";
import type { VideoCodec } from "./video_codec.ts";

type Picture = CodecInput & { content: Frame };

/**
 * Hands a codec the repeats of a picture several at a time, which it encodes more cheaply while its caches are
 * warm. They wait no longer than sound does, and a picture that has changed never waits.
 */
export class GatheredRepeats {
  readonly #most: number;
  #last?: Picture;
  #waiting?: Picture & { count: number };

  constructor(private readonly codec: VideoCodec) {
    const { num, den } = codec.plan.frameRate;
    this.#most = Math.ceil(GATHERED_SECONDS * num / den);
  }

  async encode(input: Picture): Promise<CodedPacket[]> {
    const last = this.#last;
    this.#last = input;
    if (!last || !repeats(last, input)) return [...await this.#send(), ...await this.codec.encode(input)];
    this.#waiting ??= { ...input, content: input.content.retain(), count: 0 };
    return ++this.#waiting.count < this.#most ? [] : await this.#send();
  }

  /** Returns what is held back. The next frame is a keyframe. */
  async flush(): Promise<CodedPacket[]> {
    return [...await this.#send(), ...await this.codec.flush()];
  }

  close(): Promise<void> {
    this.#waiting?.content.release();
    this.#waiting = undefined;
    return this.codec.close();
  }

  async #send(): Promise<CodedPacket[]> {
    const waiting = this.#waiting;
    if (!waiting) return [];
    this.#waiting = undefined;
    using _picture = waiting.content;
    return await this.codec.encode(waiting);
  }
}

function repeats(last: Picture, { content, pts, keyframe, regions }: Picture): boolean {
  return content === last.content && pts === last.pts + 1 && !keyframe && regions === last.regions;
}
