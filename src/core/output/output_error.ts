import { Refusal } from "../../base/refusal.ts";
import { redact } from "../../base/secrets.ts";

/** Why an output could not start, or stopped before its time. */
export class OutputError extends Refusal {
  /** `code` is one of the `OBS_OUTPUT_*` stop codes. */
  constructor(readonly code: number, message: string) {
    super(redact(message));
  }
}
