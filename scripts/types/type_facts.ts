import { OBS_SOURCE_TYPE_FILTER, OBS_SOURCE_TYPE_INPUT, OBS_SOURCE_TYPE_TRANSITION } from "../../mod.ts";
import type { Property } from "../../mod.ts";
import { core } from "../../src/core/running.ts";
import { RegisteredType, type TypeInfo } from "../../src/core/type_registry.ts";
import { audioRecipes } from "../../src/plugins/encoders/audio_recipes.ts";
import { videoRecipes } from "../../src/plugins/encoders/catalogue.ts";
import { ffmpegAudioEncoder } from "../../src/plugins/encoders/ffmpeg_audio_encoder.ts";
import { ffmpegVideoEncoder } from "../../src/plugins/encoders/ffmpeg_video_encoder.ts";
import { pcmEncoders } from "../../src/plugins/encoders/pcm.ts";

/** What a type says of itself. */
export interface TypeFacts {
  kind: string;
  id: string;
  name: string;
  flags?: number;
  defaults: Record<string, unknown>;
  /** With the members of groups among them. */
  properties: Property[];
}

const SOURCE_KINDS = {
  input: OBS_SOURCE_TYPE_INPUT,
  filter: OBS_SOURCE_TYPE_FILTER,
  transition: OBS_SOURCE_TYPE_TRANSITION,
};

/** The types of the running engine. Encoders that do not work on this machine are among them. */
export function typeFacts(): TypeFacts[] {
  const { sources, outputs, services } = core();
  const encoders = [
    ...videoRecipes.map(ffmpegVideoEncoder),
    ...audioRecipes.map(ffmpegAudioEncoder),
    ...pcmEncoders,
  ];
  return [
    ...Object.entries(SOURCE_KINDS).flatMap(([kind, code]) =>
      [...sources.types].filter(({ info }) => info.type === code)
        .map((type) => ({ ...factsOf(kind, type), flags: type.info.output_flags }))
    ),
    ...encoders.map((info) => factsOf("encoder", new RegisteredType(info.id, info))),
    ...[...outputs.types].map((type) => factsOf("output", type)),
    ...[...services.types].map((type) => factsOf("service", type)),
  ];
}

function factsOf<Info extends TypeInfo>(kind: string, type: RegisteredType<Info>): TypeFacts {
  const defaults = type.defaults().toObject({ defaults: true });
  return { kind, id: type.id, name: type.displayName, defaults, properties: type.properties()?.all() ?? [] };
}
