import { milliseconds } from "../base/duration.ts";
import { messageOf } from "../base/log.ts";
import { core } from "../core/running.ts";
import { guardExit } from "../engine/exit_guard.ts";
import { containerOf } from "../media/mux/containers.ts";
import { readArguments } from "../scripting/arguments.ts";
import { WrongCall } from "../scripting/wrong_call.ts";
import { cueOutput, sourcesReady } from "./record_cues.ts";
import { openInput } from "./record_input.ts";
import { showStatus } from "./status_line.ts";

export const help = `  INPUT              A media file, a stream's URL, or a scene collection (.json)
  -o, --output FILE  Where to record; the extension chooses the container
  --duration D       Stop after this long, as in 90s, 50m or 1h30m
  --scene NAME       The collection's scene to record, instead of its current one
  --profile DIR      Take the size, the rate and the encoders from an OBS profile
  --offline          Run as fast as possible, and open no device or address

It ends at --duration, at the end of a media file or on Ctrl-C, and prints the file's path. A file that exists
is kept, and the new one gets a number.`;

export async function run(args: string[]): Promise<number> {
  const { input, output, duration, ...options } = readCall(args);
  const { studio, scene, length, ended } = await openInput(input, options);
  await using _studio = studio;
  const [stop, done] = [Promise.withResolvers<void>(), Promise.withResolvers<number>()];
  using _guard = guardExit(() => {
    stop.resolve();
    return done.promise;
  });
  try {
    await sourcesReady();
    const starting = studio.record(output);
    cueOutput(() => studio.program = scene, duration, stop.resolve);
    const recording = await starting;
    let failure: string | void;
    {
      using _status = showStatus(Math.min(duration ?? Infinity, length ?? Infinity) / 1000);
      using _driver = core().clock.drive();
      failure = await Promise.race([stop.promise, ended, recording.ended]);
    }
    // An output has logged its own failure.
    const whole = await recording.stop().then(() => !failure, () => false);
    console.log("%s", recording.path);
    await studio.close();
    done.resolve(whole ? 0 : 1);
  } finally {
    done.resolve(1);
  }
  return await done.promise;
}

interface Call {
  input: string;
  output: string;
  duration?: number;
  scene?: string;
  profile?: string;
  offline?: boolean;
}

function readCall(args: string[]): Call {
  const { values: { output, duration, ...options }, positionals } = readArguments(args, {
    output: { type: "string", short: "o" },
    duration: { type: "string" },
    scene: { type: "string" },
    profile: { type: "string" },
    offline: { type: "boolean" },
  });
  if (positionals.length !== 1 || !output) {
    throw new WrongCall(
      "Cannot record: name one input and a file, as in showrunner record clip.mp4 -o out.mkv",
    );
  }
  try {
    containerOf(output);
    const length = duration === undefined ? undefined : milliseconds(duration);
    if (length === 0) throw new Error(`Cannot record for ${duration}: give a duration above 0`);
    return { input: positionals[0], output, duration: length, ...options };
  } catch (thrown) {
    throw new WrongCall(messageOf(thrown));
  }
}
