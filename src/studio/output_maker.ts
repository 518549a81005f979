import { Output } from "../core/output/output.ts";

/** Gives an idle output of a type, with just these settings and no encoders. The caller releases it. */
export type OutputMaker = (id: string, settings: object) => Output;

/** Gives each run an output of its own. */
export function newOutput(name: string): OutputMaker {
  return (id, settings) => new Output(id, name, settings);
}
