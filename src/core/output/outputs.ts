import { Directory } from "../directory.ts";
import { TypeRegistry } from "../type_registry.ts";
import type { OutputInfo } from "./info.ts";
import type { Output } from "./output.ts";

/**
 * Every output that exists, and their types.
 * @ignore
 */
export class Outputs implements Iterable<Output> {
  readonly types: TypeRegistry<OutputInfo> = new TypeRegistry(
    "output",
    (info, settings) => info.get_defaults2?.(info.type_data, settings),
  );
  readonly named: Directory<Output> = new Directory();
  /** No output may start any more. */
  closing = false;

  constructor() {
    // A script that is unloaded takes its types with it.
    this.types.changes.add((id) => {
      for (const output of [...this]) if (output.id === id && !this.types.find(id)) output.finish();
    });
  }

  /** Stops every output, and resolves when their files are whole. */
  async finish(): Promise<void> {
    this.closing = true;
    await Promise.all([...this].map((output) => output.finish()));
  }

  [Symbol.iterator](): Iterator<Output> {
    return this.named[Symbol.iterator]();
  }
}
