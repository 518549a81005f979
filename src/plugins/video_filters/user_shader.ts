import { fileProblem } from "../../base/file_problem.ts";
import { messageOf } from "../../base/log.ts";
import { Refusal } from "../../base/refusal.ts";
import { readTextFile } from "../../base/text_file.ts";
import { Effect } from "../../graphics/effect.ts";
import { LoadedFile } from "../loaded_file.ts";

/** A user's WGSL, from a text or from a file, compiled; or else why it cannot be. */
export class UserShader {
  effect: Effect | undefined;
  problem: string | undefined;
  #code = "";
  #compiling: Promise<void> | undefined;
  readonly #file: LoadedFile<Effect> = new LoadedFile(compileFile, () => {
    this.#become(this.#file.content, this.#file.problem);
  });

  constructor(private readonly changed: () => void) {}

  /** A path wins over code. The old effect serves until the new one has been compiled. */
  use(path: string, code: string): void {
    this.#file.watch(path);
    const wanted = path ? "" : code.trim() && code;
    if (wanted === this.#code) return;
    [this.#code, this.#compiling] = [wanted, undefined];
    if (!wanted) return path ? undefined : this.#become(undefined, undefined);
    const settle = (effect?: Effect, problem?: string): void => {
      if (this.#compiling !== compiling) return;
      this.#compiling = undefined;
      this.#become(effect, problem);
    };
    const compiling = this.#compiling = compile(wanted, "code")
      .then(settle, (thrown) => settle(undefined, messageOf(thrown)));
  }

  /** Gives a promise while reading or compiling goes on. */
  poll(now: number, wanted: boolean): Promise<void> | undefined {
    return this.#file.poll(now, wanted) ?? this.#compiling;
  }

  close(): void {
    this.#file.close();
    this.#compiling = undefined;
  }

  #become(effect: Effect | undefined, problem: string | undefined): void {
    [this.effect, this.problem] = [effect, problem];
    this.changed();
  }
}

async function compile(code: string, name: string): Promise<Effect> {
  const effect = new Effect(code, name);
  await effect.check();
  return effect;
}

async function compileFile(path: string): Promise<Effect> {
  const code = await readTextFile(path).catch((thrown) => {
    throw new Refusal(`Cannot read the effect "${path}": ${fileProblem(thrown)}`, { cause: thrown });
  });
  return await compile(code, path);
}
