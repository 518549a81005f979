import { Directory } from "../directory.ts";
import { TypeRegistry } from "../type_registry.ts";
import type { ServiceInfo } from "./info.ts";
import type { Service } from "./service.ts";

/**
 * Every service that exists, and their types.
 * @ignore
 */
export class Services implements Iterable<Service> {
  readonly types: TypeRegistry<ServiceInfo> = new TypeRegistry("service");
  readonly named: Directory<Service> = new Directory();

  [Symbol.iterator](): Iterator<Service> {
    return this.named[Symbol.iterator]();
  }
}
