import { channelCount, SPEAKERS_5POINT1 } from "../../audio/audio_format.ts";
import { defineEncoder } from "../../core/encoder/define_encoder.ts";
import type { obs_encoder_info } from "../../core/encoder/encoder_info.ts";
import type { AudioPlan, CodecSession } from "../../media/encode/codec_session.ts";
import { GatheredSound } from "../../media/encode/gathered_sound.ts";
import { openSession } from "../../media/encode/open_session.ts";
import { type AudioEncoderSettings, type AudioRecipe, planAudio } from "./audio_recipes.ts";

interface State {
  settings: AudioEncoderSettings;
  plan?: AudioPlan;
  session?: CodecSession;
  sound?: GatheredSound;
}

/** The encoder type that follows a recipe. */
export function ffmpegAudioEncoder(recipe: AudioRecipe): obs_encoder_info {
  const { id, name, codec, defaults, sampleRates, channels } = recipe;
  return defineEncoder({
    id,
    name,
    codec,
    kind: "audio",
    defaults,
    properties: defaults.bitrate
      ? { bitrate: { type: "int", label: "Bitrate", min: 64, max: 1024, step: 32 } }
      : {},
    create: (_encoder, settings): State => ({ settings }),
    get_audio_info(state, info) {
      if (sampleRates && !sampleRates.includes(info.samples_per_sec)) info.samples_per_sec = 48000;
      if (channels && !channels.includes(channelCount(info.speakers))) info.speakers = SPEAKERS_5POINT1;
      state.plan = planAudio(recipe, state.settings, info.samples_per_sec, info.speakers);
    },
    get_frame_size: () => recipe.frameSize,
    get_priming_samples: () => recipe.priming,
    async open(state) {
      state.session = await openSession(state.plan!);
      state.sound = new GatheredSound(state.session, state.plan!.sampleRate);
    },
    get_extra_data: ({ session }) => session?.header?.extraData,
    encode: ({ sound }, { pts, data }) => sound!.encode(data as Float32Array[], pts),
    flush: ({ sound }) => sound!.drain(),
    destroy: ({ session }) => session?.close(),
  });
}
