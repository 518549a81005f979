import type { Source } from "../../core/source/source.ts";
import { OBS_SOURCE_ASYNC, OBS_SOURCE_TYPE_INPUT } from "../../core/source/source_flags.ts";
import type { Switcher } from "../../studio/switcher.ts";
import { type Outcome, send } from "./messages.ts";

/** The inputs that a scene shows, at any depth. */
export function inputsOf(source: Source | null): Source[] {
  if (!source) return [];
  return source.type === OBS_SOURCE_TYPE_INPUT ? [source] : source.activeChildren().flatMap(inputsOf);
}

/** Finds out whether the programme's inputs give anything, and tells the parent when one fails. */
export class InputWatch {
  #gave = false;
  #sawAny = false;
  #error?: string;

  constructor(private readonly switcher: Switcher) {}

  look(): void {
    const inputs = inputsOf(this.switcher.program);
    // A logo over a dead camera is no recording, so cameras and media count alone where there are any.
    const moving = inputs.filter(({ outputFlags }) => outputFlags & OBS_SOURCE_ASYNC);
    for (const input of moving.length > 0 ? moving : inputs) {
      this.#sawAny = true;
      if (input.error === null) this.#gave ||= input.width > 0 || input.audio.speaks;
      else this.#report(`Source "${input.name}": ${input.error}`);
    }
  }

  /** A failure, if there were inputs and none of them gave anything. */
  get verdict(): Outcome {
    if (this.#gave || !this.#sawAny) return {};
    return { error: `The input gave nothing${this.#error ? `. ${this.#error}` : ""}`, empty: true };
  }

  #report(error: string): void {
    if (error !== this.#error) send({ type: "trouble", error });
    this.#error = error;
  }
}
