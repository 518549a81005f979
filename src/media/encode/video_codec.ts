import { isDeepStrictEqual } from "node:util";
import type { CodedPacket } from "../packet.ts";
import { headersIn, isAnnexB, joinBytes } from "./bitstream.ts";
import type { CodecHeader, CodecInput, CodecSession, VideoPlan } from "./codec_session.ts";
import { DecodeTimes } from "./decode_times.ts";
import { openSession } from "./open_session.ts";

/** The options that an encoder which retunes reads at every frame. */
const RATE_OPTIONS = ["b", "maxrate", "bufsize", "crf"];

/** What sets one encoder apart from another, beside its options. */
export interface VideoTraits {
  codec: string;
  /** It changes its rate without starting again. */
  retunes?: boolean;
  /** It makes a keyframe of a frame that is marked as one. */
  forcesKeyframes?: boolean;
  /** Each keyframe is to carry the headers. */
  repeatsHeaders?: boolean;
  /** By how many frames it reorders, for one that does not tell FFmpeg. Too many does no harm. */
  reorders?: number;
}

/**
 * One unbroken video stream from one of FFmpeg's encoders. Those cannot go on after a flush, and not all
 * make a keyframe or change their rate on request, so each of these is done by starting a new session.
 */
export class VideoCodec {
  /** Known no later than the first packet. It holds for the whole stream. */
  header: CodecHeader | undefined;
  readonly #decodeTimes = new DecodeTimes();
  #session?: CodecSession;
  #opened: VideoPlan;
  #applied: VideoPlan;
  #fresh = true;
  #inBand = false;
  #closed = false;

  /** `plan` may be replaced at any time, and counts from the next frame. */
  constructor(public plan: VideoPlan, private readonly traits: VideoTraits) {
    this.#opened = this.#applied = plan;
  }

  async open(): Promise<CodecSession> {
    // Opened as before and then retuned, it writes the same headers.
    if (!this.#retunable()) this.#opened = this.plan;
    const session = await openSession(this.#applied = this.#opened);
    if (this.#closed) await session.close();
    [this.#session, this.#fresh] = [session, true];
    if (session.header?.extraData.length) this.header ??= session.header;
    return session;
  }

  async encode(input: CodecInput): Promise<CodedPacket[]> {
    const forces = this.#fresh || this.traits.forcesKeyframes && this.#session?.set;
    const changed = this.plan !== this.#applied && !this.#retunable();
    const earlier = changed || input.keyframe && !forces ? await this.flush() : [];
    const session = this.#session ?? await this.open();
    if (this.plan !== this.#applied) {
      const rates = Object.entries(this.plan.options).filter(([key]) => RATE_OPTIONS.includes(key));
      if (this.traits.retunes) session.set?.(Object.fromEntries(rates));
      this.#applied = this.plan;
    }
    this.#fresh = false;
    for (let i = 0; i < (input.count ?? 1); i++) this.#decodeTimes.expect(input.pts + i);
    return [...earlier, ...this.#complete(await session.encode(input), session)];
  }

  /** Returns what is held back. The next frame is a keyframe. */
  async flush(): Promise<CodedPacket[]> {
    const session = this.#session;
    if (!session) return [];
    const packets = this.#fresh ? [] : this.#complete(await session.drain(), session);
    this.#session = undefined;
    await session.close();
    return packets;
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.#session?.close();
  }

  #retunable(): boolean {
    const fixed = ({ options }: VideoPlan): unknown =>
      Object.entries(options).filter(([key]) => !(this.traits.retunes && RATE_OPTIONS.includes(key)));
    return isDeepStrictEqual(fixed(this.plan), fixed(this.#opened));
  }

  #complete(packets: CodedPacket[], { header }: CodecSession): CodedPacket[] {
    if (!header || packets.length === 0) return packets;
    const delay = Math.max(header.reorderDelay, this.plan.options.bf === 0 ? 0 : this.traits.reorders ?? 0);
    return this.#withHeaders(packets, header).map((packet) => this.#decodeTimes.stamp(packet, delay));
  }

  #withHeaders(packets: CodedPacket[], header: CodecHeader): CodedPacket[] {
    const { codec, repeatsHeaders } = this.traits;
    const { extraData } = header;
    this.header ??= extraData.length ? header : { ...header, extraData: headersIn(codec, packets[0].data) };
    if (!isAnnexB(codec)) return packets;
    // Once a session has had other headers, a decoder must be told at each keyframe which ones hold.
    this.#inBand ||= repeatsHeaders || !isDeepStrictEqual(extraData, this.header.extraData);
    return packets.map((packet) =>
      packet.keyframe && this.#inBand ? { ...packet, data: joinBytes(extraData, packet.data) } : packet
    );
  }
}
