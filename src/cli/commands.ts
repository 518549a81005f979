import type { CommandEntry } from "./command.ts";

export const COMMANDS: Record<string, CommandEntry> = {
  run: {
    usage: "SCRIPT... [--collection FILE] [--profile DIR] [--set KEY=VALUE] [--watch] [--offline]",
    summary: "Run scripts",
    load: () => import("./run.ts"),
  },
  record: {
    usage: "INPUT -o FILE [--duration D] [--scene NAME] [--profile DIR] [--offline]",
    summary: "Record a media file, a stream or a scene collection",
    load: () => import("./record.ts"),
  },
  inspect: {
    usage: "COLLECTION [--json]",
    summary: "List what a scene collection holds, and what this machine lacks for it",
    load: () => import("./inspect.ts"),
  },
  doctor: {
    usage: "",
    summary: "Check this machine, and name the remedy for each lack",
    load: () => import("./doctor.ts"),
  },
};
