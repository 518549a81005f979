import {
  OBS_OUTPUT_AV,
  OBS_OUTPUT_CAN_PAUSE,
  OBS_OUTPUT_ENCODED,
  OBS_OUTPUT_MULTI_TRACK,
} from "../../core/output/constants.ts";
import type { encoder_packet } from "../../media/packet.ts";
import { defineSessionOutput, type Session } from "./session_output.ts";

/** Counts packets, and keeps none. */
export class NullSession implements Session {
  bytes = 0;

  packet({ size }: encoder_packet): void {
    this.bytes += size;
  }

  close(): Promise<void> {
    return Promise.resolve();
  }
}

/** Runs its encoders and discards what they make. */
export const nullOutput = defineSessionOutput({
  id: "null_output",
  name: "Null output",
  flags: OBS_OUTPUT_AV | OBS_OUTPUT_ENCODED | OBS_OUTPUT_MULTI_TRACK | OBS_OUTPUT_CAN_PAUSE,
  implied: {},
  open: () => new NullSession(),
});
