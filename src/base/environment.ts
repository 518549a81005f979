import { join } from "node:path";

/** An environment variable, or undefined if it is unset or may not be read. It never prompts. */
export function environment(name: string): string | undefined {
  if (Deno.permissions.querySync({ name: "env", variable: name }).state !== "granted") return;
  return Deno.env.get(name) || undefined;
}

/** Where Showrunner keeps what it can make again: the compiled shim, probe results, packages. */
export function cacheFolder(...parts: string[]): string {
  const home = environment("HOME");
  const system = environment("XDG_CACHE_HOME") ?? environment("LOCALAPPDATA") ??
    (home && join(home, Deno.build.os === "darwin" ? "Library/Caches" : ".cache"));
  return join(
    environment("SHOWRUNNER_CACHE") ?? (system ? join(system, "showrunner") : ".showrunner"),
    ...parts,
  );
}
