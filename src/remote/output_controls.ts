import type { OutputSlot } from "../studio/frontend/output_slot.ts";
import type { RunningOutput } from "../studio/running_output.ts";
import { demand } from "./protocol.ts";

// The recording, the stream and the replay buffer fail with the same statuses.

export async function start(slot: OutputSlot<RunningOutput>): Promise<void> {
  demand(slot.state === "stopped", "OutputRunning", `The ${slot.noun} is running already`);
  await slot.start();
}

export async function stop(slot: OutputSlot<RunningOutput>): Promise<void> {
  demand(slot.state !== "stopped", "OutputNotRunning", `The ${slot.noun} is not running`);
  await slot.stop();
}

export async function toggle(slot: OutputSlot<RunningOutput>): Promise<{ outputActive: boolean }> {
  const outputActive = slot.state === "stopped";
  await (outputActive ? start(slot) : stop(slot));
  return { outputActive };
}

export function running<Running extends RunningOutput>(slot: OutputSlot<Running>): Running {
  demand(slot.running, "OutputNotRunning", `The ${slot.noun} is not running`);
  return slot.running;
}
