import type { Property } from "../../mod.ts";
import type { TypeFacts } from "./type_facts.ts";

const INTRODUCTION = `# Types

Every built-in type, with its settings and their defaults. \`deno run -A scripts/types/main.ts\` writes this
page from the registry. An id that ends in \`_v2\` or \`_v3\` is the newer version of a type; older ones are kept
for scene collections that name them. Colours are \`0xAABBGGRR\`, and defaults that follow the canvas are those
for 1920×1080. An encoder exists only where it [works](encoders.md). [Effects](effects.md) shows the video
filters and the transitions.
`;

/** These lists hold what the machine has plugged in or open. */
const OF_THE_MACHINE = /^(.*device(_id)?|screen|capture_window)$/;
const UNLIMITED = 2 ** 31 - 1;

/** The text of docs/types.md. */
export function typesPage(types: readonly TypeFacts[]): string {
  const sections = Map.groupBy(types, ({ kind }) => kind).entries().map(([kind, members]) =>
    [
      `## ${kind[0].toUpperCase()}${kind.slice(1)}s\n`,
      // Padding each row to the longest would make the page several times as large.
      "<!-- deno-fmt-ignore -->",
      "| Id | Name | Settings |",
      "| --- | --- | --- |",
      ...members.map((type) => `| \`${type.id}\` | ${type.name} | ${settingsOf(type)} |`),
    ].join("\n") + "\n"
  );
  return [INTRODUCTION, ...sections].join("\n");
}

function settingsOf({ properties, defaults }: TypeFacts): string {
  const settings = new Map(properties.filter(holdsValue).map((property) => [property.name, property]));
  const lines = [...new Set([...settings.keys(), ...Object.keys(defaults)])].map((key) => {
    const [property, value] = [settings.get(key), defaults[key]];
    const shown = property?.type.startsWith("color")
      ? `0x${Number(value).toString(16)}`
      : JSON.stringify(value);
    const usual = value === undefined ? "" : ` = \`${shown.replaceAll("\\n", " ")}\``;
    return `\`${key}\`${usual}${property ? `: ${property.details.label} (${valuesOf(property)})` : ""}`;
  });
  return lines.join("<br>").replaceAll("|", "\\|") || "None";
}

function holdsValue({ type, details }: Property): boolean {
  return type === "group" ? details.checkable : type !== "button" && details.text !== "info";
}

function valuesOf({ name, type, items, details: { min, max, suffix } }: Property): string {
  if (type === "group") return "bool";
  if ((type === "int" || type === "float") && max < UNLIMITED) return `${min} to ${max}${suffix}`;
  if (type !== "list" || items.length === 0 || OF_THE_MACHINE.test(name)) return type.replace("_", " ");
  return items.map(({ label, value }) =>
    typeof value === "string" ? `\`"${value}"\`` : `\`${value}\` ${label}`
  )
    .join(", ");
}
