// The CPU time to load, save and unload a scene collection as it grows. Each row has ten times the one before.
import { join } from "node:path";
import process from "node:process";
import { Studio } from "../../mod.ts";

/** Sources with a filter each, in scenes that all show one shared scene. */
function collection(count: number, itemsPerScene: number, nameOf: (index: number) => string): object {
  const inputs = Array.from({ length: count }, (_, index) => ({
    id: "color_source_v3",
    name: nameOf(index),
    uuid: crypto.randomUUID(),
    settings: { width: 16, height: 16 },
    filters: [{ id: "crop_filter", name: "Crop" }],
  }));
  const items = inputs.map(({ name, uuid }) => ({ name, source_uuid: uuid, pos: { x: 1, y: 2 } }));
  const scenes = Array.from({ length: count / itemsPerScene }, (_, index) => ({
    id: "scene",
    name: `Scene ${index}`,
    settings: {
      items: [...items.slice(index * itemsPerScene, (index + 1) * itemsPerScene), { name: "Shared" }],
    },
  }));
  const shared = { id: "scene", name: "Shared", settings: { items: items.slice(0, 10) } };
  return { sources: [...inputs, shared, ...scenes], scene_order: scenes.map(({ name }) => ({ name })) };
}

const SHAPES: Record<string, (count: number) => object> = {
  "scenes of ten": (count) => collection(count, 10, (index) => `Source ${index}`),
  "one scene": (count) => collection(count, count, (index) => `Source ${index}`),
  "one name": (count) => collection(count, 10, () => "Source"),
};

async function cpuMilliseconds(work: () => unknown): Promise<number> {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return Math.round((user + system) / 1000);
}

async function measure(saved: object): Promise<{ load: number; save: number; unload: number }> {
  const path = join(folder, "collection.json");
  await Deno.writeTextFile(path, JSON.stringify(saved));
  const studio = await Studio.open({ width: 320, height: 180, clock: "offline" });
  return {
    load: await cpuMilliseconds(() => studio.loadCollection(path)),
    save: await cpuMilliseconds(() => studio.saveCollection()),
    unload: await cpuMilliseconds(() => studio.close()),
  };
}

const folder = await Deno.makeTempDir();
// So that the first row does not pay for the compiler.
await measure(SHAPES["scenes of ten"](1000));
const rows = [];
for (const [shape, make] of Object.entries(SHAPES)) {
  let previous: number | undefined;
  for (const sources of [100, 1000, 10_000]) {
    const times = await measure(make(sources));
    rows.push({
      shape,
      sources,
      ...times,
      "load ratio": previous ? +(times.load / previous).toFixed(1) : "",
    });
    previous = times.load;
  }
}
await Deno.remove(folder, { recursive: true });
console.table(rows);
