import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { countPictures } from "../../scripts/soak/continuity.ts";
import { Gauge, growth } from "../../scripts/soak/resources.ts";

Deno.test("a short busy show leaks nothing, and its parts hold every frame with its sound", async () => {
  const main = fileURLToPath(import.meta.resolve("../../scripts/soak/main.ts"));
  const options = "--offline --duration 72s --beat 500ms --fps 4 --rate 8000 --size 64x36".split(" ");
  const run = await new Deno.Command(Deno.execPath(), { args: ["run", "-A", main, ...options] }).output();
  const [report, log] = [run.stdout, run.stderr].map((bytes) => new TextDecoder().decode(bytes));
  assert.ok(run.success, report + log);
  assert.doesNotMatch(log, /warning|error/);
  assert.match(
    report,
    /in 12 parts: \{"frames":288,"repeated":0,"missing":0,"misplaced":0,"soundFrames":288,/,
  );
});

Deno.test("the soak tells a repeated frame from a lost or an extra one", () => {
  const flaws = (numbers) => Object.values(countPictures(numbers)).slice(1);
  assert.deepEqual(flaws([65534, 65535, 0, 1]), [0, 0, 0]);
  assert.deepEqual(flaws([5, 6, 6, 6, 9]), [2, 0, 0]);
  assert.deepEqual(flaws([5, 6, 9, 10]), [0, 2, 0]);
  assert.deepEqual(flaws([5, 6, 6, 7, 8]), [1, 0, 1]);
});

Deno.test("the soak tells a leak from what comes and goes", () => {
  const readings = Array.from(
    { length: 48 },
    (_, i) => ({ descriptors: 30 + i, processes: 1 + 3 * (i % 3) }),
  );
  assert.deepEqual(growth(readings), ["descriptors grew from 48 to 72"]);
});

/** What has grown after ten rounds, each of which calls `during` between its two counts. */
async function grownBy(during) {
  const [gauge, readings] = [new Gauge(), []];
  await using forGood = new AsyncDisposableStack();
  for (let round = 0; round < 10; round++) {
    await using forNow = new AsyncDisposableStack();
    await gauge.count();
    during({ round, forNow, forGood });
    readings.push(await gauge.read());
  }
  return growth(readings).map((finding) => finding.split(" ")[0]);
}

const openFile = () => Deno.openSync(new URL(import.meta.url));
const startProcess = () => new Deno.Command("sleep", { args: ["600"] }).spawn();

Deno.test("the soak finds one process or one descriptor that leaks in each round", async () => {
  assert.ok((await grownBy(({ forGood }) => forGood.use(startProcess()))).includes("processes"));
  assert.deepEqual(await grownBy(({ forGood }) => forGood.use(openFile())), ["descriptors"]);
});

Deno.test("the soak passes what is held only at the moment of its last readings", async () => {
  const reconnect = ({ round, forNow }) => {
    for (let i = 0; round >= 7 && i < 6; i++) {
      [openFile(), startProcess()].forEach((each) => forNow.use(each));
    }
  };
  assert.deepEqual(await grownBy(reconnect), []);
});
