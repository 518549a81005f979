import { attempt } from "../base/owner.ts";
import { ProcHandler } from "../callback/proc_handler.ts";
import type { Properties } from "../data/properties.ts";
import { Settings } from "../data/settings.ts";
import { Signaller } from "./signaller.ts";
import type { RegisteredType, TypeInfo } from "./type_registry.ts";

type Method<Info, Name extends keyof Info> = NonNullable<Info[Name]> extends
  (state: never, ...args: infer Args) => infer Result ? { args: Args; result: Result }
  : never;

/** An instance of a registered type: what sources, encoders, outputs and services have in common. */
export abstract class TypedObject<Info extends TypeInfo, Signals> extends Signaller<Signals> {
  /** Its settings, with the type's defaults behind them. Change them through `update`. */
  readonly settings: Settings;
  /** The procedures that its type offers. */
  readonly procedures: ProcHandler = new ProcHandler();
  #type: RegisteredType<Info> | undefined;
  #made: { state: unknown } | undefined;
  /** A callback that fails on every frame is logged once. */
  readonly #reported = new Set<string>();

  /** Its name. */
  abstract get name(): string;

  /**
   * Shares `settings`, as libobs does. Without a type it is a placeholder, which only keeps them.
   * @ignore
   */
  constructor(
    private readonly noun: string,
    /** The id of its type. */
    readonly id: string,
    type: RegisteredType<Info> | undefined,
    settings: Settings | null | undefined,
    signals: ReadonlySet<string>,
  ) {
    super(signals);
    this.settings = settings ?? new Settings();
    this.setType(type);
  }

  /** The definition of its type, unless that is unknown. */
  get info(): Info | undefined {
    return this.#type?.info;
  }

  /**
   * What its type's `create` returned.
   * @ignore
   */
  get state(): unknown {
    return this.#made?.state;
  }

  /**
   * Whether `create` has run and succeeded.
   * @ignore
   */
  get hasState(): boolean {
    return this.#made !== undefined;
  }

  /** Describes its settings, if its type does. */
  properties(): Properties | null {
    return this.#type?.properties(this.state ?? null, this.settings) ?? null;
  }

  /** Names it in messages. */
  override toString(): string {
    return `${this.noun} "${this.name}"`;
  }

  /**
   * Calls a callback of its type with its state, if it has both. A failure is logged, not thrown.
   * @ignore
   */
  call<Name extends keyof Info & string>(
    name: Name,
    ...args: Method<Info, Name>["args"]
  ): Method<Info, Name>["result"] | undefined {
    const [info, made] = [this.#type?.info, this.#made];
    const callback = info?.[name];
    if (!made || typeof callback !== "function") return;
    return this.guard(name, () => callback.call(info, made.state, ...args));
  }

  /**
   * Runs `work` for the script that registered its type. A failure is logged, not thrown.
   * @ignore
   */
  guard<Result>(callback: string, work: () => Result): Result | undefined {
    return attempt(this.#type?.owner, () => `${callback} of the ${this}`, work, this.#reported);
  }

  /**
   * Keeps what `create` returns as its state. Null or a throw means that it failed.
   * @ignore
   */
  protected createState(create: () => unknown): boolean {
    const made = this.guard("create", () => ({ state: create() }));
    this.#made = made?.state === null ? undefined : made;
    return this.hasState;
  }

  /** @ignore */
  protected destroyState(): void {
    this.call("destroy" as keyof Info & string, ...[] as Method<Info, keyof Info & string>["args"]);
    this.#made = undefined;
    this.procedures.clear();
  }

  /** @ignore */
  protected setType(type: RegisteredType<Info> | undefined): void {
    this.#type = type;
    type?.defaults(this.settings);
  }
}
