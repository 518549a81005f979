import type { Track } from "../../media/mux/muxer.ts";

/** The flow of data to an output. Indices are those of the loop's frames. */
export interface Capture {
  /** The encoded tracks. What they say is complete from the first packet on. */
  readonly tracks: Track[];
  /** Whether the encoders have opened. */
  readonly opened: Promise<boolean>;
  pause(index: number): void;
  resume(index: number): void;
  /** Resolves when all before this frame has been delivered. */
  finish(index: number): Promise<void>;
  /** Ends at once. */
  cancel(): void;
}
