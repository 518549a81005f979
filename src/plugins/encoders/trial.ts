import { messageOf } from "../../base/log.ts";
import { TIMED_OUT, within } from "../../base/within.ts";
import type { CodecInput, CodecPlan, CodecSession } from "../../media/encode/codec_session.ts";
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

/** Encodes one grey picture or one silent block, the same way as for an output. */
export async function trial(plan: CodecPlan): Promise<TrialResult> {
  let session: CodecSession | undefined;
  const encode = async (): Promise<TrialResult> => {
    session = await openSession(plan);
    const packets = [
      ...await session.encode({ pts: 0, content: contentFor(plan) }),
      ...await session.drain(),
    ];
    return packets.length > 0 ? {} : { problem: `${plan.encoder}: a trial frame gave no packet` };
  };
  const outcome = await within(TRIAL_MS, encode().catch((thrown) => ({ problem: messageOf(thrown) })));
  if (session) await within(TRIAL_MS, session.close());
  if (outcome !== TIMED_OUT) return outcome;
  return { problem: `${plan.encoder}: a trial frame took over ${TRIAL_MS / 1000} s`, fleeting: true };
}

function contentFor(plan: CodecPlan): CodecInput["content"] {
  if (plan.kind === "audio") return [new Float32Array(960), new Float32Array(960)];
  const frame = new FramePool().take(plan.shape);
  for (const plane of frame.data) plane.fill(128);
  return frame;
}
