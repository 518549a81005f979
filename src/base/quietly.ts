/** What `read` finds at a path, or undefined if that fails or is not allowed. It never prompts for a permission. */
export function quietly<Result>(path: string, read: () => Result): Result | undefined {
  try {
    if (Deno.permissions.querySync({ name: "read", path }).state === "granted") return read();
  } catch {
    // What cannot be seen cannot be used.
  }
}
