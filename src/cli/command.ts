/** What the module of each command exports. */
export interface Command {
  /** The lines that follow its usage in `--help`. */
  help: string;
  /** Does the work, and gives the exit code. It throws a `WrongCall` for a fault in the arguments. */
  run(args: string[]): Promise<number>;
  /** More help, which depends on the arguments. */
  moreHelp?(args: string[]): Promise<string>;
}

/** A row of the table of commands. */
export interface CommandEntry {
  usage: string;
  summary: string;
  /** Imports it, so that no command pays for the others. */
  load(): Promise<Command>;
}
