import type { Subscription } from "../base/callback.ts";
import { RefCounted } from "../base/ref_counted.ts";
import { type OnceOptions, SignalHandler } from "../callback/signal_handler.ts";

/** A reference-counted object with signals. `Signals` maps each name to its parameters. */
export abstract class Signaller<Signals> extends RefCounted {
  /** Its signals, also for those that its type declares. */
  readonly signals: SignalHandler<Signals>;

  /** @ignore */
  constructor(signals: ReadonlySet<string>) {
    super();
    this.signals = new SignalHandler(signals);
  }

  /** Calls `listener` with the parameters of each such signal. */
  on<Name extends keyof Signals & string>(
    name: Name,
    listener: (parameters: Signals[Name]) => unknown,
  ): Subscription {
    this.assertUsable();
    return this.signals.on(name, listener);
  }

  /** Resolves with the parameters of the next such signal. Awaiting it lets offline time pass. */
  once<Name extends keyof Signals & string>(name: Name, options?: OnceOptions): Promise<Signals[Name]> {
    this.assertUsable();
    return this.signals.once(name, options);
  }
}
