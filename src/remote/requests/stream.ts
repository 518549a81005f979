import { describeStatus } from "../descriptions.ts";
import { start, stop, toggle } from "../output_controls.ts";
import type { Handlers } from "../request.ts";

export const stream: Handlers = {
  GetStreamStatus: ({ frontend }) => describeStatus(frontend.streaming.running?.output),
  ToggleStream: ({ frontend }) => toggle(frontend.streaming),
  StartStream: ({ frontend }) => start(frontend.streaming),
  StopStream: ({ frontend }) => stop(frontend.streaming),
};
