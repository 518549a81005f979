import { Owner } from "../../base/owner.ts";
import { Refusal } from "../../base/refusal.ts";
import type { Source } from "../../core/source/source.ts";
import { Transition } from "../../core/transition/transition.ts";
import { Settings } from "../../data/settings.ts";
import { loadTransitions } from "../collection/collection_transitions.ts";
import type { Studio } from "../studio.ts";
import type { Emit } from "./frontend_events.ts";

/** The transitions that the front end offers: Cut, Fade, those of the collection, and those that were added. */
export class Transitions {
  /** Cut and Fade, for a show without a collection. */
  #standard?: Transition[];
  readonly #added = new Set<Transition>();

  /**
   * The `Frontend` makes it.
   * @ignore
   */
  constructor(private readonly studio: Studio, private readonly emit: Emit) {}

  /** All of them, Cut and Fade first. */
  get all(): Transition[] {
    const loaded = this.studio.collection?.transitions ?? [];
    const all = [
      ...loaded.length > 0 ? loaded : this.#cutAndFade,
      ...this.#added,
      this.studio.switcher.transition,
    ];
    return [...new Set(all)].filter((each): each is Transition => each !== null && !each.removed);
  }

  /** The one that a change of scene uses. At first it is Cut. */
  get current(): Transition {
    const { switcher } = this.studio;
    if (!switcher.transition) switcher.adopt(this.all[0] ?? this.#cutAndFade[0]);
    return switcher.transition!;
  }

  set current(transition: Source) {
    this.add(transition);
    this.studio.switcher.transition = transition as Transition;
  }

  /** How long a transition takes, in milliseconds, unless its own length is fixed. */
  get duration(): number {
    return this.studio.switcher.duration;
  }

  set duration(duration: number) {
    this.studio.switcher.duration = duration;
  }

  /** The one of that name. */
  find(name: string): Transition | undefined {
    return this.all.find((transition) => transition.name === name);
  }

  /** Lists a transition, and keeps it alive until it is removed. */
  add(transition: Source): void {
    if (!(transition instanceof Transition)) throw new Refusal(`Cannot use ${transition} as a transition`);
    if (this.all.includes(transition)) return;
    this.#added.add(transition.hold());
    Owner.run(undefined, () =>
      transition.on("remove", () => {
        if (!this.#added.delete(transition)) return;
        transition.drop();
        this.emit("transition_list_changed");
      }));
    this.emit("transition_list_changed");
  }

  /** @ignore */
  close(): void {
    for (const transition of [...this.#standard ?? [], ...this.#added]) transition.drop();
    this.#added.clear();
    this.#standard = [];
  }

  get #cutAndFade(): Transition[] {
    return this.#standard ??= loadTransitions(new Settings()).map((made) => {
      using transition = made;
      return transition.hold();
    });
  }
}
