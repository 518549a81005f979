import { CallbackList } from "../base/callback_list.ts";
import { Owner } from "../base/owner.ts";
import { Refusal } from "../base/refusal.ts";

/** Answers one type of vendor request. What it throws goes to the client as a failed request. */
export type VendorRequest = (data: Record<string, unknown>) => object | void | Promise<object | void>;

/** A script's own corner of the protocol. Disposing of it, or unloading the script, takes its requests away. */
export interface Vendor extends Disposable {
  /** Sends a `VendorEvent` to the clients that subscribe to those. */
  emit(eventType: string, eventData?: object): void;
}

/** The vendor of the web page's own requests. */
export const OWN_VENDOR = "showrunner";

/** The requests of each vendor, by name. */
export const vendors: Map<string, Map<string, VendorRequest>> = new Map();

/** Each open server listens here. */
export const vendorEvents: CallbackList<[vendorName: string, eventType: string, eventData: object]> =
  new CallbackList("a vendor event");

/**
 * Adds requests that clients reach through `CallVendorRequest`, on every server that is or will be open.
 *
 * @example
 * ```ts ignore
 * const scores = registerVendor("scores", { Goal: () => ({ goals: ++goals }) });
 * scores.emit("HalfTime", { goals });
 * ```
 */
export function registerVendor(name: string, requests: Record<string, VendorRequest> = {}): Vendor {
  if (name === OWN_VENDOR || vendors.has(name)) {
    throw new Refusal(`Cannot register the vendor "${name}": that name is taken`);
  }
  const script = Owner.current;
  const owned = new Map<string, VendorRequest>();
  for (const [type, answer] of Object.entries(requests)) {
    owned.set(type, (data) => Owner.run(script, () => answer(data)));
  }
  vendors.set(name, owned);
  const registered = (): boolean => vendors.get(name) === owned;
  const remove = (): void => void (registered() && vendors.delete(name));
  script?.own(remove);
  return {
    emit: (eventType, eventData = {}) => void (registered() && vendorEvents.call(name, eventType, eventData)),
    [Symbol.dispose]: remove,
  };
}
