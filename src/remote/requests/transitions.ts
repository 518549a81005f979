import { core } from "../../core/running.ts";
import { OBS_SOURCE_TYPE_TRANSITION } from "../../core/source/source_flags.ts";
import type { Transition } from "../../core/transition/transition.ts";
import { identity, kindsOf } from "../descriptions.ts";
import { demand, type Json } from "../protocol.ts";
import type { Handlers } from "../request.ts";

export const transitions: Handlers = {
  GetTransitionKindList: () => ({ transitionKinds: kindsOf(OBS_SOURCE_TYPE_TRANSITION) }),
  GetSceneTransitionList: ({ frontend: { transitions: { current, all } } }) => ({
    ...identity("currentSceneTransition", current),
    currentSceneTransitionKind: current.id,
    transitions: all.map(describe),
  }),
  GetCurrentSceneTransition: ({ frontend: { transitions: { current, duration } } }) => ({
    ...describe(current),
    transitionDuration: current.fixedDuration === null ? duration : null,
    transitionSettings: configurable(current) ? current.settings.toObject() : null,
  }),
  SetCurrentSceneTransition(request) {
    const [{ transitions }, name] = [request.frontend, request.field("transitionName").string()];
    const transition = transitions.find(name);
    demand(transition, "ResourceNotFound", `There is no transition "${name}"`);
    transitions.current = transition;
  },
  SetCurrentSceneTransitionDuration(request) {
    request.frontend.transitions.duration = request.field("transitionDuration").integer(50, 20_000);
  },
  SetCurrentSceneTransitionSettings(request) {
    const { current } = request.frontend.transitions;
    demand(
      configurable(current),
      "ResourceNotConfigurable",
      `The transition "${current.name}" has no settings`,
    );
    request.applySettings("transitionSettings", current);
  },
  GetCurrentSceneTransitionCursor: ({ studio }) => ({
    transitionCursor: studio.switcher.running?.progress ?? 1,
  }),

  TriggerStudioModeTransition(request) {
    request.requireStudioMode();
    request.frontend.desk.take();
  },
  SetTBarPosition(request) {
    request.requireStudioMode();
    const [{ desk }, release] = [request.frontend, request.optional("release")?.boolean() ?? true];
    desk.tbar = request.field("position").number(0, 1);
    if (release) desk.releaseTbar();
  },
};

function describe(transition: Transition): Json {
  return {
    ...identity("transition", transition),
    transitionKind: transition.id,
    transitionFixed: transition.fixedDuration !== null,
    transitionConfigurable: configurable(transition),
  };
}

function configurable({ id }: Transition): boolean {
  return core().sources.types.find(id)?.configurable ?? false;
}
