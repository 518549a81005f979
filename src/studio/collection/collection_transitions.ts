import { core } from "../../core/running.ts";
import { Transition } from "../../core/transition/transition.ts";
import { Settings } from "../../data/settings.ts";
import { listAt, typeOf } from "./collection_file.ts";
import { standardTransitionNames } from "./standard_transitions.ts";

/** Makes Cut, Fade, and the transitions that a collection lists. The caller releases them. */
export function loadTransitions(collection: Settings): Transition[] {
  const { cut, fade } = standardTransitionNames(collection);
  return [
    create("cut_transition", cut),
    create("fade_transition", fade),
    ...listAt(collection, "transitions").map((saved) =>
      create(typeOf(saved), saved.getString("name"), saved)
    ),
  ].filter((transition) => transition !== undefined);
}

/** The list for a collection. OBS makes Cut and Fade itself, and would have them twice. */
export function saveTransitions(transitions: Iterable<Transition>): Settings[] {
  const isStandard = ({ id, loadedFrom }: Transition): boolean =>
    !loadedFrom && ["cut_transition", "fade_transition"].includes(id);
  return [...transitions].filter((transition) => !isStandard(transition)).map((transition) => {
    const saved = transition.loadedFrom?.clone() ?? Settings.from({ id: transition.id });
    saved.apply({ name: transition.name, settings: transition.settings });
    return saved;
  });
}

function create(id: string, name: string, loadedFrom?: Settings): Transition | undefined {
  const settings = loadedFrom?.getObject("settings")?.clone();
  using source = core().sources.create(id, name, { settings, loadedFrom, private: true, transition: true });
  return source instanceof Transition ? source.ref() : undefined;
}
