import { join } from "node:path";

/** An environment variable, or undefined if it is unset or may not be read. It never prompts. */
export function environment(name: string): string | undefined {
  return mayUse(name) && Deno.env.get(name) || undefined;
}

/** Sets those variables that the user has not, for as long as a library that reads them is loading. */
export async function withDefaults<Result>(
  variables: Readonly<Record<string, string>>,
  load: () => Promise<Result>,
): Promise<Result> {
  const lent = Object.keys(variables).filter((name) => mayUse(name) && !Deno.env.get(name));
  for (const name of lent) Deno.env.set(name, variables[name]);
  try {
    return await load();
  } finally {
    for (const name of lent) Deno.env.delete(name);
  }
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

function mayUse(variable: string): boolean {
  return Deno.permissions.querySync({ name: "env", variable }).state === "granted";
}
