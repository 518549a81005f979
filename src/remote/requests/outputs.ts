import * as bits from "../../core/output/constants.ts";
import type { Output } from "../../core/output/output.ts";
import { core } from "../../core/running.ts";
import type { OutputSlot } from "../../studio/frontend/output_slot.ts";
import type { RunningOutput } from "../../studio/running_output.ts";
import { describeStatus } from "../descriptions.ts";
import { running, start, stop, toggle } from "../output_controls.ts";
import { demand } from "../protocol.ts";
import type { Handlers, RemoteRequest } from "../request.ts";

const FLAGS = [
  "OBS_OUTPUT_VIDEO",
  "OBS_OUTPUT_AUDIO",
  "OBS_OUTPUT_ENCODED",
  "OBS_OUTPUT_MULTI_TRACK",
  "OBS_OUTPUT_SERVICE",
] as const;

export const outputs: Handlers = {
  GetReplayBufferStatus: ({ frontend }) => ({ outputActive: frontend.replayBuffer.active }),
  ToggleReplayBuffer: ({ frontend }) => toggle(frontend.replayBuffer),
  StartReplayBuffer: ({ frontend }) => start(frontend.replayBuffer),
  StopReplayBuffer: ({ frontend }) => stop(frontend.replayBuffer),
  async SaveReplayBuffer({ frontend }) {
    await running(frontend.replayBuffer).save();
  },
  GetLastReplayBufferReplay: ({ frontend }) => ({ savedReplayPath: frontend.lastReplay ?? "" }),

  GetOutputList: () => ({
    outputs: [...core().outputs].map((output) => ({
      outputName: output.name,
      outputKind: output.id,
      outputWidth: output.media.size.width,
      outputHeight: output.media.size.height,
      outputActive: output.active,
      outputFlags: Object.fromEntries(FLAGS.map((name) => [name, Boolean(output.flags & bits[name])])),
    })),
  }),
  GetOutputStatus: (request) => describeStatus(request.output()),
  async ToggleOutput(request) {
    const outputActive = !request.output().active;
    await (outputActive ? startOutput(request) : stopOutput(request));
    return { outputActive };
  },
  StartOutput: startOutput,
  StopOutput: stopOutput,
  GetOutputSettings: (request) => ({ outputSettings: request.output().settings.toObject() }),
  SetOutputSettings: (request) => request.output().update(request.field("outputSettings").object()),
};

async function startOutput(request: RemoteRequest): Promise<void> {
  const output = request.output();
  demand(!output.active, "OutputRunning", `The ${output} is running already`);
  const slot = slotOf(request, output);
  // Started on its own, it would run without the front end knowing.
  if (slot) return await start(slot);
  output.start();
  demand(await output.opened, "ResourceActionFailed", output.lastError ?? `The ${output} did not start`);
}

async function stopOutput(request: RemoteRequest): Promise<void> {
  const output = request.output();
  demand(output.active, "OutputNotRunning", `The ${output} is not running`);
  await output.stop();
}

function slotOf({ frontend }: RemoteRequest, output: Output): OutputSlot<RunningOutput> | undefined {
  return [frontend.recording, frontend.streaming, frontend.replayBuffer].find((slot) => slot.uses(output));
}
