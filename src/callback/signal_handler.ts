import type { Subscription } from "../base/callback.ts";
import { CallbackList } from "../base/callback_list.ts";
import { DrivingPromise } from "../base/driving_promise.ts";
import { Refusal } from "../base/refusal.ts";
import { suggestion } from "../base/suggestion.ts";
import { Calldata } from "./calldata.ts";
import { parseDeclaration } from "./declaration.ts";

/** The signals of a handler that is not typed: any name, with any parameters. */
export type AnySignals = Record<string, Record<string, unknown>>;

/** How to wait for a signal. */
export interface OnceOptions {
  /** Gives up the wait, which then rejects. */
  signal?: AbortSignal;
}

/**
 * Named signals and their listeners. `Signals` maps each name to its parameters.
 *
 * @example
 * ```ts
 * const signals = new SignalHandler<{ goal: { team: string } }>();
 * signals.declare("void goal(string team)");
 * signals.on("goal", ({ team }) => console.log(`${team} scored`));
 * signals.emit("goal", { team: "Home" });
 * ```
 */
export class SignalHandler<Signals = AnySignals> {
  readonly #firstNames: ReadonlySet<string>;
  #names: ReadonlySet<string>;
  readonly #listeners = new Map<string, CallbackList<[Calldata]>>();
  #globalListeners?: CallbackList<[string, Calldata]>;
  #holders?: { name: string; listener: unknown; subscription: Subscription }[];
  #destroyed = false;

  /** Starts with the given signals declared. The set is shared, never changed. */
  constructor(names: ReadonlySet<string> = new Set()) {
    this.#names = this.#firstNames = names;
  }

  /** Adds a signal from its signature, as in `void goal(string team)`. */
  declare(declaration: string): void {
    const { name } = parseDeclaration(declaration);
    if (this.#names.has(name)) throw new Refusal(`Cannot declare the signal "${name}": it exists already`);
    this.#names = new Set(this.#names).add(name);
  }

  /** Calls `listener` with the signal's parameters. Assigning to an `in out` one changes the outcome. */
  on<Name extends keyof Signals & string>(
    name: Name,
    listener: (parameters: Signals[Name]) => unknown,
  ): Subscription {
    return this.#listenersOf(name).add((call) => listener(call.values as Signals[Name]), listener);
  }

  /** Resolves with the parameters of the next such signal. Awaiting it lets offline time pass. */
  once<Name extends keyof Signals & string>(
    name: Name,
    { signal }: OnceOptions = {},
  ): Promise<Signals[Name]> {
    signal?.throwIfAborted();
    const listeners = this.#listenersOf(name);
    const next: DrivingPromise<Signals[Name]> = new DrivingPromise((resolve, reject) => {
      const abort = (): void => {
        subscription.cancel();
        reject(signal?.reason);
      };
      const listener = ({ values }: Calldata): void => {
        subscription.cancel();
        signal?.removeEventListener("abort", abort);
        resolve(values as Signals[Name]);
      };
      const subscription = listeners.add(listener, listener, () => next.stopDriving());
      signal?.addEventListener("abort", abort, { once: true });
    });
    return next;
  }

  /** Calls `listener` with the signal's calldata. Connecting it again does nothing. */
  connect(name: string, listener: (call: Calldata) => unknown): Subscription {
    return this.#listenersOf(name).add(listener);
  }

  /**
   * Connects a listener, even a second time, that puts off `destroy` until it is removed.
   * @ignore
   */
  connectHolding(name: string, listener: (call: Calldata) => unknown): void {
    const subscription = this.#listenersOf(name).add(listener, Symbol());
    (this.#holders ??= []).push({ name, listener, subscription });
  }

  /** Removes a listener that `on` or `connect` added. */
  off(name: string, listener: (parameters: never) => unknown): void {
    const index = this.#holders?.findIndex((each) => each.name === name && each.listener === listener) ?? -1;
    if (index < 0) return this.#listeners.get(name)?.remove(listener);
    this.#holders?.splice(index, 1)[0].subscription.cancel();
    if (this.#destroyed) this.destroy();
  }

  /** Calls `listener` for every signal, after that signal's own listeners. */
  connectAll(listener: (name: string, call: Calldata) => unknown): Subscription {
    return (this.#globalListeners ??= new CallbackList("a listener of all signals")).add(listener);
  }

  /** Removes a listener that `connectAll` added. */
  disconnectAll(listener: (name: string, call: Calldata) => unknown): void {
    this.#globalListeners?.remove(listener);
  }

  /** Sends a signal. Returns its parameters, as the listeners left them. */
  emit<Name extends keyof Signals & string>(name: Name, parameters: Signals[Name]): Signals[Name] {
    if (this.#globalListeners || this.#listeners.has(name)) {
      this.signal(name, new Calldata(parameters as Record<string, unknown>));
    }
    return parameters;
  }

  /** Sends a signal with calldata. One that was never declared reaches nobody. */
  signal(name: string, call: Calldata): void {
    this.#listeners.get(name)?.call(call);
    if (this.#globalListeners && this.#names.has(name)) this.#globalListeners.call(name, call);
  }

  /**
   * Lets the signals that `declare` added be declared again. Their listeners stay.
   * @ignore
   */
  forgetDeclarations(): void {
    this.#names = this.#firstNames;
  }

  /** Removes every listener. */
  clear(): void {
    for (const listeners of this.#listeners.values()) listeners.clear();
    this.#globalListeners?.clear();
  }

  /**
   * Removes every listener, as soon as none from `connectHolding` is left.
   * @ignore
   */
  destroy(): void {
    this.#destroyed = true;
    if (!this.#holders?.length) this.clear();
  }

  #listenersOf(name: string): CallbackList<[Calldata]> {
    if (!this.#names.has(name)) throw new Refusal(`Unknown signal "${name}"${suggestion(name, this.#names)}`);
    let listeners = this.#listeners.get(name);
    if (!listeners) this.#listeners.set(name, listeners = new CallbackList(`a listener of "${name}"`));
    return listeners;
  }
}
