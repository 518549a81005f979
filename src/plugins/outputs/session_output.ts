import type { AudioData, Samples } from "../../audio/audio_format.ts";
import { Refusal } from "../../base/refusal.ts";
import { defineOutput, type OutputDefinition } from "../../core/output/define.ts";
import type { CaptureOptions, OutputInfo, RawVideo } from "../../core/output/info.ts";
import type { Output } from "../../core/output/output.ts";
import type { encoder_packet } from "../../media/packet.ts";

/** One run of an output, from its start to its stop. A reconnection makes a new one. */
export interface Session {
  readonly capture?: CaptureOptions;
  packet?(packet: encoder_packet): void;
  video?(frame: RawVideo): void;
  audio?(mix: number, audio: AudioData<Samples>): void;
  /** Finishes what was begun. It rejects with an `OutputError` if something is lost. */
  close(immediately: boolean): Promise<void>;
  readonly bytes: number;
  readonly dropped?: number;
  readonly congestion?: number;
  readonly connectTime?: number;
}

/** Timers overflow at 2^31 ms, and then fire at once. */
const LONGEST_STALL_SECONDS = 2_000_000;

/** The setting `stall_timeout_sec`, in milliseconds. */
export function stallTimeout(
  { stall_timeout_sec: seconds }: { stall_timeout_sec: number },
  output: Output,
): number {
  if (seconds > 0) return 1000 * Math.min(seconds, LONGEST_STALL_SECONDS);
  throw new Refusal(`Cannot start ${output}: its "stall_timeout_sec" is ${seconds}; give seconds above 0`);
}

type Description =
  | "id"
  | "name"
  | "flags"
  | "defaults"
  | "properties"
  | `encoded_${"video" | "audio"}_codecs`;

interface SessionOutputDefinition<Plain, Run> extends Pick<OutputDefinition<Plain, unknown>, Description> {
  /** What the settings are where a script is silent, beyond the defaults that libobs declares. */
  implied: Required<Plain>;
  /** Begins a run, or throws a `Refusal`. */
  open(settings: Required<Plain>, output: Output): Run;
  /** Adds signals and procedures. `latest` gives the present run, or else the last. */
  declare?(output: Output, latest: () => Run | undefined): void;
}

interface State<Run> {
  output: Output;
  run?: Run;
  /** What the runs before a reconnection add to the statistics. */
  earlier: { bytes: number; dropped: number };
}

/** An output type all of whose state belongs to a run. */
export function defineSessionOutput<Plain extends object, Run extends Session>(
  { implied, open, declare, ...description }: SessionOutputDefinition<Plain, Run>,
): OutputInfo {
  const bytes = ({ run, earlier }: State<Run>): number => earlier.bytes + (run?.bytes ?? 0);
  const dropped = ({ run, earlier }: State<Run>): number => earlier.dropped + (run?.dropped ?? 0);
  return defineOutput<Plain, State<Run>>({
    ...description,
    create(output) {
      const state: State<Run> = { output, earlier: { bytes: 0, dropped: 0 } };
      declare?.(output, () => state.run);
      return state;
    },
    start(state, settings) {
      const { output } = state;
      const earlier = output.reconnecting
        ? { bytes: bytes(state), dropped: dropped(state) }
        : { bytes: 0, dropped: 0 };
      state.run = open({ ...implied, ...settings }, output);
      state.earlier = earlier;
      return state.run.capture;
    },
    stop: ({ run }, immediately) => run?.close(immediately),
    encoded_packet: ({ run }, packet) => packet && run?.packet?.(packet),
    raw_video: ({ run }, frame) => run?.video?.(frame),
    raw_audio2: ({ run }, mix, audio) => run?.audio?.(mix, audio),
    get_total_bytes: bytes,
    get_dropped_frames: dropped,
    get_congestion: ({ run }) => run?.congestion ?? 0,
    get_connect_time_ms: ({ run }) => run?.connectTime ?? -1,
  });
}
