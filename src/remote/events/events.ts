import { Owner } from "../../base/owner.ts";
import type { Studio } from "../../studio/studio.ts";
import { Intent } from "../protocol.ts";
import { vendorEvents } from "../vendors.ts";
import { watchFrontend } from "./frontend_events.ts";
import { Meters } from "./meters.ts";
import { watchSources } from "./source_events.ts";

/** Whoever may want events. */
export interface Subscriber {
  readonly subscriptions: number;
  notify(intent: number, type: string, data?: object): void;
}

/** Sends an event to those who subscribe to its category. */
export type Emit = (intent: keyof typeof Intent, type: string, data?: object) => void;

/** Turns the engine's signals into the protocol's events. */
export class Events implements Disposable {
  /** Holds every listener, so that they all go at once. */
  readonly #owner = new Owner("remote control");
  readonly #meters = new Meters((inputs) => this.emit("InputVolumeMeters", "InputVolumeMeters", { inputs }));

  readonly emit: Emit = (intent, type, data) => {
    for (const subscriber of this.subscribers) subscriber.notify(Intent[intent], type, data);
  };

  constructor(studio: Studio, private readonly subscribers: ReadonlySet<Subscriber>) {
    Owner.run(this.#owner, () => {
      watchSources(this.emit);
      watchFrontend(studio, this.emit);
      vendorEvents.add((vendorName, eventType, eventData) =>
        this.emit("Vendors", "VendorEvent", { vendorName, eventType, eventData })
      );
    });
  }

  /** Follows a change of subscriptions: levels are measured only while somebody wants them. */
  resubscribed(): void {
    const wanted = [...this.subscribers].some(({ subscriptions }) =>
      subscriptions & Intent.InputVolumeMeters
    );
    if (wanted) this.#meters.start();
    else this.#meters.stop();
  }

  [Symbol.dispose](): void {
    this.#meters.stop();
    this.#owner[Symbol.dispose]();
  }
}
