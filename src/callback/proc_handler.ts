import { Callback } from "../base/callback.ts";
import { Refusal } from "../base/refusal.ts";
import { suggestion } from "../base/suggestion.ts";
import { Calldata } from "./calldata.ts";
import { parseDeclaration } from "./declaration.ts";

/**
 * Procedures that can be called by name, with their arguments and results in calldata.
 *
 * @example
 * ```ts
 * const procedures = new ProcHandler();
 * procedures.add("void twice(in int n, out int result)", (call) => call.set("result", 2 * call.int("n")));
 * console.log(procedures.call("twice", { n: 21 }).int("result"));
 * ```
 */
export class ProcHandler {
  readonly #procedures = new Map<string, Callback<[Calldata]>>();

  /** Adds a procedure under the name in its signature. */
  add(declaration: string, procedure: (call: Calldata) => unknown): void {
    const { name } = parseDeclaration(declaration);
    if (this.#procedures.has(name)) {
      throw new Refusal(`Cannot add the procedure "${name}": it exists already`);
    }
    this.#procedures.set(
      name,
      new Callback(`the procedure "${name}"`, procedure, () => this.#procedures.delete(name)),
    );
  }

  /** Whether there is a procedure of that name. */
  has(name: string): boolean {
    return this.#procedures.has(name);
  }

  /** Calls a procedure. Returns the calldata, which holds its results. */
  call(name: string, parameters: Calldata | Record<string, unknown> = {}): Calldata {
    const procedure = this.#procedures.get(name);
    if (!procedure) {
      throw new Refusal(`Unknown procedure "${name}"${suggestion(name, this.#procedures.keys())}`);
    }
    const call = parameters instanceof Calldata ? parameters : new Calldata({ ...parameters });
    procedure.call(call);
    return call;
  }

  /** Removes every procedure. */
  clear(): void {
    for (const procedure of this.#procedures.values()) procedure.cancel();
  }
}
