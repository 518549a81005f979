import { watchQueue } from "../../base/workload.ts";
import type { Settings } from "../../data/settings.ts";
import type { obs_encoder_roi } from "../../media/packet.ts";
import type { Core } from "../core.ts";
import { AudioRun } from "./audio_run.ts";
import type { Encoder } from "./encoder.ts";
import type { EncoderRun } from "./encoder_run.ts";
import { VideoRun } from "./video_run.ts";

/** The runs of one encoder: one for each output of sound, and of pictures one, or two while the first ends. */
export class Runs {
  #all: EncoderRun[] = [];
  #skippedBefore = 0;

  constructor(private readonly encoder: Encoder, private readonly core: Core) {}

  get newest(): EncoderRun | undefined {
    return this.#all.at(-1);
  }

  get video(): VideoRun | undefined {
    return this.newest instanceof VideoRun ? this.newest : undefined;
  }

  get audio(): AudioRun | undefined {
    return this.newest instanceof AudioRun ? this.newest : undefined;
  }

  get skippedFrames(): number {
    return this.video?.skipped ?? this.#skippedBefore;
  }

  /** The run that an output is to join, started now if there is none. */
  joinable(): EncoderRun {
    if (this.video?.lasting) return this.video;
    const { encoder, core } = this;
    const run: EncoderRun = new (encoder.kind === "video" ? VideoRun : AudioRun)(encoder, core, () => {
      unwatch?.();
      this.#skippedBefore = this.skippedFrames;
      this.#all = this.#all.filter((other) => other !== run);
      core.finishBeforeShutdown(run.worker.close().then(() => encoder.drop()));
    });
    run.start();
    const unwatch = run instanceof VideoRun ? watchQueue(() => run.level) : undefined;
    encoder.hold();
    this.#all.push(run);
    return run;
  }

  update(settings: Settings): void {
    for (const run of this.#all) run.update(this.#now, settings);
  }

  changeRegions(regions: readonly obs_encoder_roi[]): void {
    const run = this.video;
    run?.at(this.#now, () => run.regions = regions);
  }

  requestKeyframe(index = this.#now): void {
    const run = this.video;
    run?.at(index, () => run.keyframeWanted = true);
  }

  fail(message: string): void {
    for (const run of this.#all) run.fail(message);
  }

  get #now(): number {
    return this.core.loop.firstFrameFrom(this.core.clock.now());
  }
}
