import { describeStatus } from "../descriptions.ts";
import { running, start, stop, toggle } from "../output_controls.ts";
import { demand } from "../protocol.ts";
import type { Handlers } from "../request.ts";

export const record: Handlers = {
  GetRecordStatus({ frontend: { recording: { running } } }) {
    const { outputActive, outputTimecode, outputDuration, outputBytes } = describeStatus(running?.output);
    return {
      outputActive,
      outputPaused: running?.paused ?? false,
      outputTimecode,
      outputDuration,
      outputBytes,
    };
  },
  ToggleRecord: ({ frontend }) => toggle(frontend.recording),
  StartRecord: ({ frontend }) => start(frontend.recording),
  async StopRecord({ frontend }) {
    await stop(frontend.recording);
    return { outputPath: frontend.lastRecording };
  },

  ToggleRecordPause({ frontend }) {
    const recording = running(frontend.recording);
    if (recording.paused) recording.resume();
    else recording.pause();
    return { outputPaused: recording.paused };
  },
  PauseRecord({ frontend }) {
    const recording = running(frontend.recording);
    demand(!recording.paused, "OutputPaused", "The recording is paused already");
    recording.pause();
  },
  ResumeRecord({ frontend }) {
    const recording = running(frontend.recording);
    demand(recording.paused, "OutputNotPaused", "The recording is not paused");
    recording.resume();
  },

  SplitRecordFile: ({ frontend }) => running(frontend.recording).split(),
  CreateRecordChapter: (request) =>
    running(request.frontend.recording).chapter(request.optional("chapterName")?.string() ?? ""),
};
