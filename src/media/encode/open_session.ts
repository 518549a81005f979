import { shimStatus } from "../shim.ts";
import type { CodecPlan, CodecSession } from "./codec_session.ts";
import { ProcessSession } from "./process_session.ts";
import { ShimSession } from "./shim_session.ts";

/** Opens an encoder in the shim, or without one in the ffmpeg binary. */
export async function openSession(plan: CodecPlan): Promise<CodecSession> {
  return shimStatus().path ? await ShimSession.open(plan) : new ProcessSession(plan);
}
