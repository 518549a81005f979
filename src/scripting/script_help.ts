import { Script } from "./script.ts";
import { locateScript } from "./script_location.ts";

/** What a script does and which settings it has, without starting it. It needs a running engine. */
export async function scriptHelp(where: string | URL): Promise<string> {
  const { url, hooked } = locateScript(where);
  const script = new Script(url, {}, () => {});
  if (!hooked) return `${script.name} has no hooks, and so no settings.`;
  try {
    await script.prepare();
    const [description, properties] = [await script.description(), await script.properties()];
    const values = script.settings.toObject({ defaults: true });
    const rows = script.describeSettings().map(({ key, wanted, secret }) => {
      const value = secret || values[key] === undefined ? "" : ` [${JSON.stringify(values[key])}]`;
      const label = properties.get(key)?.details.label;
      return [`--set ${key}=...`, `${label ? `${label}: ` : ""}${wanted}${value}`];
    });
    const width = Math.max(...rows.map(([option]) => option.length));
    const lines = rows.map(([option, text]) => `  ${option.padEnd(width)}  ${text}`);
    const title = description ? `${script.name}: ${withoutMarkup(description)}` : script.name;
    return `${title}\n\n${lines.join("\n") || "  It has no settings."}`;
  } finally {
    await script.unload();
  }
}

/** OBS shows descriptions as HTML, so many are written in it. */
function withoutMarkup(text: string): string {
  return text.replace(/<(br|hr|\/p|\/h\d)\s*\/?>/gi, "\n").replace(/<\/?[a-z][^<>]*>/gi, "").trim();
}
