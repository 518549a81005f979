import { Refusal } from "../../base/refusal.ts";
import { type RegisteredType, TypeRegistry } from "../type_registry.ts";
import type { obs_encoder_info } from "./encoder_info.ts";

/**
 * The types of encoder, and why those that this machine cannot run are missing.
 * @ignore
 */
export class EncoderTypes extends TypeRegistry<obs_encoder_info> {
  /** The reason, by id. */
  readonly unavailable: Map<string, string> = new Map();

  constructor() {
    super("encoder", (info, settings) => info.get_defaults2?.(settings, info.type_data));
  }

  override register(info: obs_encoder_info, id: string = info.id): void {
    const missing = (["type", "codec", "create", "encode"] as const).filter((member) =>
      info[member] === undefined
    );
    if (missing.length > 0) {
      throw new Refusal(`Cannot register the encoder type "${id}": it has no ${missing.join(" and no ")}`);
    }
    super.register(info, id);
  }

  override get(id: string): RegisteredType<obs_encoder_info> {
    const reason = this.unavailable.get(id);
    if (!reason || this.find(id)) return super.get(id);
    throw new Refusal(`Cannot use the encoder "${id}" on this machine: ${reason}`);
  }
}
