import { log, messageOf } from "../base/log.ts";
import type { Script } from "./script.ts";

const POLL_MS = 200;

/**
 * Reloads a script whenever its file has changed, starting from the text `loaded`. It polls, because events
 * miss editors that replace the file, links, and mounts of containers and networks.
 */
export function watchScript(script: Script, loaded: string): Disposable {
  let seen = loaded;
  const timer = setInterval(() => {
    const [before, text] = [seen, read(script.url)];
    seen = text;
    // An editor may be halfway through writing, so the text must have stood for one round.
    if (text === loaded || text !== before || text === "") return;
    loaded = text;
    script.reload().catch((thrown) => log.error(`${messageOf(thrown)}\nThe previous ${script.name} goes on`));
  }, POLL_MS);
  return { [Symbol.dispose]: () => clearInterval(timer) };
}

function read(url: URL): string {
  try {
    return Deno.readTextFileSync(url);
  } catch {
    return "";
  }
}
