/** Whether anything is at a path. It spares start-up the 20 ms that node:fs takes to load. */
export function exists(path: string): boolean {
  try {
    Deno.statSync(path);
    return true;
  } catch (thrown) {
    if (thrown instanceof Deno.errors.NotCapable) throw thrown;
    return false;
  }
}
