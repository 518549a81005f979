import { messageOf } from "../../base/log.ts";
import { TIMED_OUT, within } from "../../base/within.ts";
import type { CodecInput, CodecPlan } from "../../media/encode/codec_session.ts";
import { openSession } from "../../media/encode/open_session.ts";
import { FramePool } from "../../media/frame_pool.ts";

const TRIAL_MS = 15_000;

/** What came of a trial. */
export interface TrialResult {
  /** Why it failed, if it did. */
  problem?: string;
  /** It may well pass next time, so the result is not to be kept. */
  fleeting?: boolean;
}

/** Encodes one plain picture or one silent block, the same way as for an output. */
export async function trial(plan: CodecPlan, ms = TRIAL_MS): Promise<TrialResult> {
  const opening = openSession(plan);
  const encode = async (): Promise<TrialResult> => {
    const session = await opening;
    const packets = [
      ...await session.encode({ pts: 0, content: contentFor(plan) }),
      ...await session.drain(),
    ];
    return packets.length > 0 ? {} : { problem: `${plan.encoder}: a trial frame gave no packet` };
  };
  const outcome = await within(ms, encode().catch((thrown) => ({ problem: messageOf(thrown) })));
  const closed = opening.then((session) => session.close(), () => {});
  if (outcome === TIMED_OUT) {
    return { problem: `${plan.encoder}: a trial frame took over ${ms / 1000} s`, fleeting: true };
  }
  await within(ms, closed);
  return outcome;
}

function contentFor(plan: CodecPlan): CodecInput["content"] {
  if (plan.kind === "audio") return [new Float32Array(960), new Float32Array(960)];
  const frame = new FramePool().take(plan.shape);
  for (const plane of frame.data) plane.fill(1);
  return frame;
}
