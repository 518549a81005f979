// Shows a slate while a camera is lost, and goes back when it has reconnected.
//   showrunner run examples/fallback_slate.ts --collection stage.json --set camera=Stage
import { runScript, type Settings, type Source, Studio } from "../mod.ts";

let studio: Studio;

export function script_defaults(settings: Settings): void {
  settings.setDefaults({ camera: "Camera", message: "We will be right back" });
}

export async function script_load(settings: Settings): Promise<void> {
  studio = await Studio.open();
  const camera = studio.find(settings.getString("camera"));
  if (!camera) throw new Error(`There is no source "${settings.getString("camera")}"`);
  const { width, height } = studio.canvas;
  const slate = studio.scene("Slate");
  // Under the slate the camera stays on air, and so keeps trying to reconnect.
  slate.add(camera);
  slate.add(studio.color("#14213d"));
  slate.add(studio.text(settings.getString("message"), { size: height / 12 }), {
    x: width / 2,
    y: height / 2,
    anchor: "center",
  });

  let interrupted: Source | null = null;
  const cover = (): void => {
    if (studio.program === slate || !camera.active) return;
    interrupted = studio.program;
    studio.program = slate;
  };
  camera.on("error", cover);
  camera.on("recovered", () => {
    if (studio.program === slate && interrupted?.alive) studio.program = interrupted;
  });
  if (camera.error) cover();
}

export async function script_unload(): Promise<void> {
  await studio.close();
}

runScript(import.meta);
