// A name and a role over every scene, from a file such as { "name": "Ada", "role": "Host" }. No name hides it.
//   showrunner run examples/lower_third.ts --collection stage.json --set file=guest.json
import { runScript, type Settings, Studio } from "../mod.ts";

const OVERLAY_CHANNEL = 10;
let studio: Studio;

export function script_defaults(settings: Settings): void {
  settings.setDefaults({ file: "guest.json" });
}

export async function script_load(settings: Settings): Promise<void> {
  // A studio of its own joins the running one, and closing it removes only what it made.
  studio = await Studio.open();
  const unit = studio.canvas.height / 90;
  const name = studio.text("", { name: "Guest's name", size: 5 * unit, bold: true });
  const role = studio.text("", { name: "Guest's role", size: 3 * unit, color: "#ffb86b" });
  const overlay = studio.scene("Lower third");
  const items = [
    overlay.add(studio.color("#0b1020e8", { width: 80 * unit, height: 14 * unit }), {
      x: 6 * unit,
      y: 70 * unit,
    }),
    overlay.add(name, { x: 9 * unit, y: 71 * unit }),
    overlay.add(role, { x: 9 * unit, y: 78 * unit }),
  ];
  studio.canvas.channels.set(OVERLAY_CHANNEL, overlay);

  const refresh = (): void => {
    const guest = read(settings.getString("file"));
    if (guest) name.update({ text: guest.name ?? "" });
    if (guest) role.update({ text: guest.role ?? "" });
    for (const item of items) item.visible = name.values.text !== "";
  };
  refresh();
  studio.every(500, refresh);
}

export async function script_unload(): Promise<void> {
  await studio.close();
}

/** A file that is missing or half written changes nothing. */
function read(path: string): { name?: string; role?: string } | undefined {
  try {
    return JSON.parse(Deno.readTextFileSync(path).trim());
  } catch {
    return undefined;
  }
}

runScript(import.meta);
