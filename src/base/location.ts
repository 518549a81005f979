import { fileURLToPath } from "node:url";

/** The `file:` URL of a file on this machine as its path, and anything else as it is. */
export function locationOf(where: string | URL): string {
  const text = String(where);
  // Only Windows has paths for the files of other hosts.
  const local = /^file:\/\/(localhost)?\//.test(text) ||
    (text.startsWith("file://") && Deno.build.os === "windows");
  return local ? fileURLToPath(text) : text;
}

/** Whether a text is a URL of any kind, rather than a path. */
export function isUrl(text: string): boolean {
  return /^[a-z][a-z\d+.-]+:\/\//i.test(text);
}

/** Whether an input is a URL of the network. */
export function isAddress(input: string): boolean {
  return isUrl(input) && !/^file:/i.test(input);
}
