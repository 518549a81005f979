/** The version in deno.json, which a package from `deno pack` does not hold. A test keeps the two the same. */
export const VERSION = "0.1.0";
