import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { inspectCollection } from "../../../mod.ts";
import { isRunning } from "../../../src/core/running.ts";
import { FileFinder } from "../../../src/studio/collection/file_finder.ts";
import { collectionFile, oldCollection } from "../../support/collections.ts";
import { scratch } from "../../support/scratch.ts";

Deno.test("a report lists scenes, unknown types and missing files, without an engine", () => {
  const collection = oldCollection();
  collection.sources.push(
    { name: "Clip", id: "ffmpeg_source", settings: { local_file: "D:/clips/intro.mp4" } },
    { name: "Feed", id: "ffmpeg_source", settings: { is_local_file: false, local_file: "/unused.mp4" } },
    {
      name: "List",
      id: "vlc_source",
      settings: {
        playlist: [{ value: "/gone/a.mp4" }, { value: "https://example.invalid/b" }, {
          value: "/gone/here.mp4",
        }],
      },
    },
  );
  const path = collectionFile(collection);
  Deno.writeTextFileSync(join(dirname(path), "here.mp4"), "");
  assert.deepEqual(inspectCollection(path), {
    scenes: [{ name: "Pause", items: ["Blue"] }, { name: "Talk", items: ["Pause", "Corner", "Capture"] }],
    unavailable: [
      { name: "Mic", id: "some_microphone" },
      { name: "Capture", id: "some_capture_card" },
      { name: "Blur", id: "some_blur" },
      { name: "Whirl", id: "some_transition" },
    ],
    missingFiles: ["D:/clips/intro.mp4", "/gone/a.mp4"],
  });
  assert.equal(isRunning(), false);
});

Deno.test("a file is found by the longest ending of its path, and a name that two folders have is not guessed", () => {
  const folder = scratch();
  for (
    const file of ["logo.png", "day1/logo.png", "day1/title.png", "day2/title.png", "day2/cafe\u0301.png"]
  ) {
    Deno.mkdirSync(dirname(join(folder, file)), { recursive: true });
    Deno.writeTextFileSync(join(folder, file), "");
  }
  const found = (path) => new FileFinder(folder).find(path)?.slice(folder.length + 1);
  assert.deepEqual(
    ["C:\\show\\day1\\logo.png", "/old/logo.png", "day2/title.png", "/old/title.png", "/old/Café.png"].map(
      found,
    ),
    ["day1/logo.png", "logo.png", "day2/title.png", undefined, "day2/cafe\u0301.png"],
  );
});
