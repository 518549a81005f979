/** A short name for a value in a cache. Web Crypto is ready at once, where node:crypto takes 20 ms to load. */
export async function fingerprint(value: unknown): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(JSON.stringify(value)));
  return new Uint8Array(digest, 0, 8).toHex();
}
