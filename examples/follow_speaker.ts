// Cuts to whoever is speaking.
//   showrunner run examples/follow_speaker.ts --collection panel.json --set "shots=Mic A:Anna,Mic B:Ben"
import { type PropertySpecs, runScript, type Settings, type Source, Studio } from "../mod.ts";

export function script_defaults(settings: Settings): void {
  settings.setDefaults({ shots: "", threshold: -35, hold: 2 });
}

export function script_properties(): PropertySpecs {
  return {
    shots: { type: "text", label: "Each microphone and its scene, as in Mic A:Anna,Mic B:Ben" },
    threshold: { type: "float", label: "Speech is louder than this, in dB", min: -80, max: 0 },
    hold: { type: "float", label: "The shortest shot, in seconds", min: 0, max: 60 },
  };
}

export function script_load(settings: Settings): void {
  const studio = Studio.current;
  const find = (name = ""): Source => {
    const source = studio.find(name.trim());
    if (!source) throw new Error(`There is no source or scene "${name}": see the setting "shots"`);
    return source;
  };
  // The microphones must be heard in every scene, as global audio devices are.
  const shots = settings.getString("shots").split(",").map((pair) => {
    const [microphone, scene] = pair.split(":");
    const shot = { scene: find(scene), level: -80 };
    // Smoothed, so that a cough does not take the picture.
    find(microphone).audio.meter(({ magnitude }) =>
      shot.level += (Math.max(-80, ...magnitude) - shot.level) / 4
    );
    return shot;
  });

  let lastCut = -Infinity;
  studio.every(100, () => {
    const { scene, level } = shots.reduce((loudest, shot) => shot.level > loudest.level ? shot : loudest);
    const held = studio.time - lastCut < 1000 * settings.getDouble("hold");
    if (held || level < settings.getDouble("threshold") || scene === studio.program) return;
    studio.program = scene;
    lastCut = studio.time;
  });
}

runScript(import.meta);
