import type { CommandEntry } from "./command.ts";

export const COMMANDS: Record<string, CommandEntry> = {
  run: {
    usage: "SCRIPT... [--collection FILE] [--profile DIR] [--set KEY=VALUE] [--watch] [--offline]",
    summary: "Run scripts",
    load: () => import("./run.ts"),
  },
  inspect: {
    usage: "COLLECTION [--json]",
    summary: "List what a scene collection holds, and what this machine lacks for it",
    load: () => import("./inspect.ts"),
  },
};
