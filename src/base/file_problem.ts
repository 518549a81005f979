import { messageOf } from "./log.ts";

/** Why a file could not be read or written, in words that can follow `Cannot load "name": `. */
export function fileProblem(thrown: unknown): string {
  if (thrown instanceof Deno.errors.NotFound) return "there is no such file";
  if (thrown instanceof Deno.errors.IsADirectory) return "it is a folder";
  if (thrown instanceof Deno.errors.NotADirectory) return "a part of its path is not a folder";
  if (thrown instanceof Deno.errors.PermissionDenied) return "permission is denied";
  return messageOf(thrown).replace(/ \(os error \d+\).*/s, "").replace(/^\w/, (first) => first.toLowerCase());
}
