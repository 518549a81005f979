import { fileURLToPath, pathToFileURL } from "node:url";

const SCHEMES = ["http:", "https:", "file:", "data:", "about:"];

/** The address of a local file, or of what a user typed, which may lack its `http://`. Empty gives none. */
export function pageAddress(text: string, isFile: boolean): URL | undefined {
  const trimmed = text.trim();
  if (trimmed === "") return;
  if (isFile) return pathToFileURL(text);
  if (/^(\/|[a-z]:[\\/])/i.test(trimmed)) return pathToFileURL(trimmed);
  const url = URL.parse(/^[a-z][a-z+.-]*:(?!\d)/i.test(trimmed) ? trimmed : `http://${trimmed}`);
  if (url && SCHEMES.includes(url.protocol)) return url;
  throw new Error(
    `Cannot open "${displayed(url) ?? trimmed}": it is not an http, https, file or data address`,
  );
}

export function isRemote(url: URL): boolean {
  return url.protocol.startsWith("http");
}

/** An address as it may be logged. The path of an overlay's address often is its key, so that is left out. */
export function displayed(url: URL | null): string | undefined {
  if (!url) return;
  if (url.protocol === "file:") return fileURLToPath(url);
  return url.host ? `${url.protocol}//${url.host}` : url.protocol;
}
