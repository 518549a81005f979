import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { remoteShow, seen } from "../support/remote_show.ts";
import { scratch } from "../support/scratch.ts";
import config from "./requests/config.ts";
import general from "./requests/general.ts";
import inputs from "./requests/inputs.ts";
import outputs from "./requests/outputs.ts";
import scenes from "./requests/scenes.ts";
import transitions from "./requests/transitions.ts";

Deno.env.set("XDG_STATE_HOME", scratch());

/** The members of an interface in the stock client's typings, each with the names of its fields. */
function typings(name) {
  const folder = dirname(fileURLToPath(import.meta.resolve("npm:obs-websocket-js@5.0.8")));
  const text = readFileSync(
    join(folder, readdirSync(folder).find((file) => /^base.*\.d\.ts$/.test(file))),
    "utf8",
  );
  const members = text.match(new RegExp(`^interface ${name} {[^]*?^}`, "m"))[0].split(/^ {4}(?=\w)/m).slice(
    1,
  );
  return new Map(
    members.map((member) => [member.match(/\w+/)[0], member.match(/(?<=^ {8})\w+(?=:)/gm) ?? []]),
  );
}

/** What the typings promise and no client has had. */
function unseen(promised, had) {
  return [...promised].flatMap(([type, fields]) =>
    had.has(type)
      ? fields.filter((field) => !had.get(type).has(field)).map((field) => `${type}.${field}`)
      : [type]
  );
}

Deno.test("the stock client can use every request, and hears every event", async ({ step }) => {
  const behaviours = Object.entries({
    ...general,
    ...config,
    ...scenes,
    ...inputs,
    ...transitions,
    ...outputs,
  });
  for (const [index, [name, check]] of behaviours.entries()) {
    await step(name, async () => {
      await using show = await remoteShow({ encoding: index % 2 ? "msgpack" : "json" });
      await check(show);
    });
  }

  await step("no request is left out, and those that are not listed fail", async () => {
    await using show = await remoteShow();
    const { availableRequests } = await show.call("GetVersion");
    assert.deepEqual([...seen.responses.keys()].sort(), availableRequests.sort());
    assert.ok(availableRequests.length >= 120);
    const missing = unseen(typings("OBSResponseTypes"), seen.responses);
    assert.deepEqual(
      missing.filter((type) => !/^Open|VirtualCam|^GetMonitorList$|^SendStreamCaption$/.test(type)),
      [],
    );
    assert.equal(missing.length, 11);
    for (const type of missing) await show.fails(type.includes("VirtualCam") ? 604 : 204, type);
  });

  await step("no event is left out", () => {
    // A custom event's data is what was broadcast, whatever the typings say.
    assert.deepEqual(unseen(typings("OBSEventTypes"), seen.events), [
      "VirtualcamStateChanged",
      "CustomEvent.eventData",
    ]);
  });
});
