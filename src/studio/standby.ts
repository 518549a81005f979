import { Refusal } from "../base/refusal.ts";
import { type Recording, type RecordingOptions, startRecording } from "./recording.ts";

/** How to stand by for a recording. */
export interface StandbyOptions extends RecordingOptions {
  /** How far the recording is to reach back. It begins at the keyframe before that. */
  seconds: number;
}

/** A recording that keeps the last seconds in memory, and has no file until it is asked for. */
export class Standby implements AsyncDisposable {
  /**
   * A `Studio` makes it.
   * @ignore
   */
  constructor(private readonly recording: Recording) {}

  /** @ignore */
  get ended(): Promise<void> {
    return this.recording.ended;
  }

  /** Begins the file with the last seconds. If the path is refused, this throws and the standby goes on. */
  record(): Recording {
    this.recording.commit();
    return this.recording;
  }

  /** Stops it, and the recording if that has begun. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.recording[Symbol.asyncDispose]();
  }
}

/** Encodes from the next frame on, for a recording that may be asked for later. */
export async function startStandby(path: string | URL, options: StandbyOptions): Promise<Standby> {
  if (!(options.seconds > 0)) {
    throw new Refusal(`Cannot stand by for ${options.seconds} s: give seconds above 0`);
  }
  return new Standby(await startRecording(path, options, { preroll_sec: options.seconds }));
}
