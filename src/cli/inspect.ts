import { readArguments } from "../scripting/arguments.ts";
import { WrongCall } from "../scripting/wrong_call.ts";
import { type CollectionReport, inspectCollection } from "../studio/collection/inspect_collection.ts";
import { printable } from "./printable.ts";

export const help = `  --json  Print { scenes, unavailable, missingFiles } as JSON

It opens no device, stream or browser, and runs no script.`;

export function run(args: string[]): Promise<number> {
  const { values, positionals } = readArguments(args, { json: { type: "boolean" } });
  if (positionals.length !== 1) {
    throw new WrongCall("Cannot inspect: name one scene collection, as in showrunner inspect stage.json");
  }
  const report = inspectCollection(positionals[0]);
  console.log("%s", values.json ? JSON.stringify(report, null, 2) : asText(report));
  return Promise.resolve(0);
}

function asText({ scenes, unavailable, missingFiles }: CollectionReport): string {
  const section = (title: string, lines: string[]): string =>
    lines.length > 0
      ? [`${title}:`, ...lines.map((line) => `  ${printable(line)}`)].join("\n")
      : `${title}: none`;
  return [
    section(
      "Scenes, with their items from the bottom up",
      scenes.flatMap(({ name, items }) => [name, ...items.map((item) => `  ${item}`)]),
    ),
    section("Not available here", unavailable.map(({ name, id }) => `${name} (${id})`)),
    section("Missing files", missingFiles),
  ].join("\n\n");
}
