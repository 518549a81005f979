import { AsyncLocalStorage } from "node:async_hooks";
import { log, messageOf } from "./log.ts";

const scope = new AsyncLocalStorage<Owner | undefined>();

/** A script, as the holder of the listeners, timers and types that it registers. It lasts across `await`. */
export class Owner implements Disposable {
  /** While a script is reloaded: its old version, whose types this may register before that has gone. */
  predecessor: Owner | undefined;
  readonly #undo = new Set<() => void>();
  #disposed = false;

  /** The name stands in the log beside this owner's errors. */
  constructor(readonly name: string) {}

  /** Whose code is running. The engine's own code has no owner. */
  static get current(): Owner | undefined {
    return scope.getStore();
  }

  /** Runs `work`, and all that it starts, on behalf of `owner`. */
  static run<Result>(owner: Owner | undefined, work: () => Result): Result {
    return owner === scope.getStore() ? work() : scope.run(owner, work);
  }

  /** Calls `undo` when this owner goes. Returns a function that cancels this. */
  own(undo: () => void): () => void {
    // A late registration, as after an `await` that outlived its script, must not stay.
    if (this.#disposed) queueMicrotask(undo);
    else this.#undo.add(undo);
    return () => this.#undo.delete(undo);
  }

  /** Undoes every registration, the newest first. */
  [Symbol.dispose](): void {
    this.#disposed = true;
    for (const undo of [...this.#undo].reverse()) attempt(this, "a clean-up", undo);
    this.#undo.clear();
  }
}

/**
 * Runs a callback for its owner. If it throws or rejects, that is logged and the show goes on.
 * With `reported`, which remembers what has failed, each `what` is logged only once.
 */
export function attempt<Result>(
  owner: Owner | undefined,
  what: string | (() => string),
  work: () => Result,
  reported?: Set<string>,
): Result | undefined {
  try {
    const result = Owner.run(owner, work);
    if (result instanceof Promise) result.catch((thrown) => report(owner, what, thrown, reported));
    return result;
  } catch (thrown) {
    report(owner, what, thrown, reported);
  }
}

function report(
  owner: Owner | undefined,
  what: string | (() => string),
  thrown: unknown,
  reported?: Set<string>,
): void {
  const subject = typeof what === "string" ? what : what();
  if (reported?.has(subject)) return;
  reported?.add(subject);
  log.error(`${owner ? `[${owner.name}] ` : ""}${subject} failed: ${messageOf(thrown)}`);
  if (thrown instanceof Error && thrown.stack) log.debug(thrown.stack);
}
