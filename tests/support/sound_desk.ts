import { AUDIO_FORMAT_FLOAT_PLANAR } from "../../src/audio/audio_format.ts";
import { core } from "../../src/core/running.ts";
import { Settings } from "../../src/data/settings.ts";
import { defineSource, defineTransition, obs_shutdown, obs_startup } from "../../mod.ts";
import { joined } from "./signals.ts";

/** Plays `wave(seconds, channel)` of engine time, a step at a time, as a file does. */
const player = defineSource({
  id: "test_player",
  create(source) {
    source.timeline.exact = true;
    return { source, wave: (_seconds, _channel) => 0, next: core().audio.positionOf(core().loop.frameTime) };
  },
  prepare(state, until) {
    const { audio } = core();
    const [start, frames] = [state.next, audio.positionOf(until) - state.next];
    if (frames <= 0) return;
    const data = Array.from(
      { length: audio.channels },
      (_, channel) =>
        Float32Array.from({ length: frames }, (_, i) => state.wave((start + i) / audio.sampleRate, channel)),
    );
    state.source.audio.output(sound(data, audio.timeOf(start), audio.sampleRate));
    state.next += frames;
  },
});

/** Planes of floats as a source hands them over. */
export function sound(data, timestamp, samples_per_sec = 48000) {
  const format = AUDIO_FORMAT_FLOAT_PLANAR;
  return { data, frames: data[0].length, speakers: data.length, format, samples_per_sec, timestamp };
}

/** An engine without video, and short ways to make sound in it and listen. */
export async function soundDesk(
  { clock = "offline", fps = 30, rate = 48000, speakers = 2, startTime = 0 } = {},
) {
  await obs_startup({ clock, startTime });
  const { sources, canvases, audio, loop } = core();
  loop.setRate(fps, 1);
  audio.reset({ samples_per_sec: rate, speakers });
  const made = [];
  for (
    const type of [
      player,
      defineSource({ id: "test_live", create: () => ({}) }),
      defineTransition({ id: "test_fade", create: () => ({}) }),
    ]
  ) {
    sources.register(type);
  }
  const desk = {
    sleep: (ms) => core().clock.sleep(ms),
    now: () => core().clock.now(),
    make(id, settings = {}, name = id) {
      made.push(sources.create(id, name, { settings: Settings.from(settings) }));
      return made.at(-1);
    },
    /** A source that plays a wave, or a constant for each channel. */
    player(wave, name = "Player") {
      const source = desk.make("test_player", {}, name);
      source.state.wave = typeof wave === "function" ? wave : (_, channel) => wave[channel] ?? wave;
      return source;
    },
    scene(...children) {
      const scene = desk.make("scene");
      for (const child of children) scene.add(child);
      return scene;
    },
    filter: (source, id, settings = {}) => source.filters.add(desk.make(id, settings)),
    onAir(source, channel = 0) {
      canvases.main.channels.set(channel, source);
      return source;
    },
    /** Starts to keep a mix. The result stops that, and gives the planes. */
    record(mix = 0) {
      const blocks = [];
      const subscription = audio.subscribe(
        mix,
        ({ data }) => blocks.push(data.map((plane) => plane.slice())),
      );
      return () => {
        subscription.cancel();
        return blocks[0].map((_, channel) => joined(blocks.map((block) => block[channel])));
      };
    },
    /** The planes of a mix over the next milliseconds. */
    async hear(ms, mix = 0) {
      const stop = desk.record(mix);
      await desk.sleep(ms);
      return stop();
    },
    /** Each channel's last sample, a tenth of a second on. */
    level: async (mix = 0) => (await desk.hear(100, mix)).map((plane) => plane.at(-1)),
    async [Symbol.asyncDispose]() {
      for (const source of made) source[Symbol.dispose]();
      await obs_shutdown();
    },
  };
  return desk;
}
