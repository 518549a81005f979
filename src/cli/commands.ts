import type { CommandEntry } from "./command.ts";

export const COMMANDS: Record<string, CommandEntry> = {
  run: {
    usage: "SCRIPT... [--collection FILE] [--profile DIR] [--set KEY=VALUE] [--watch] [--offline] [--serve]",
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
  schedule: {
    usage: "FILE [--state DIR] [--redis URL] [--next N [--from TIME] [--json]] [--history [--json]]",
    summary: "Record the tasks of a schedule",
    load: () => import("./schedule.ts"),
  },
  worker: {
    usage: "--redis URL [--capacity N] [--label NAME]... [--name NAME] [--state DIR]",
    summary: "Record the runs that a scheduler hands over through Redis",
    load: () => import("./worker.ts"),
  },
  serve: {
    usage: "[--collection FILE] [--profile DIR] [--host H] [--port P] [--password-file FILE]",
    summary: "Run a show that obs-websocket clients and a web page control",
    load: () => import("./serve.ts"),
  },
  doctor: {
    usage: "",
    summary: "Check this machine, and name the remedy for each lack",
    load: () => import("./doctor.ts"),
  },
};
