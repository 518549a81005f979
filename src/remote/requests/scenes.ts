import { core } from "../../core/running.ts";
import { Scene } from "../../core/scene/scene.ts";
import { describeScenes, identity } from "../descriptions.ts";
import { demand } from "../protocol.ts";
import type { Handlers, RemoteRequest } from "../request.ts";

export const scenes: Handlers = {
  GetSceneList(request) {
    const canvas = request.canvas();
    const desk = canvas === request.studio.canvas ? request.frontend.desk : null;
    return {
      ...identity("currentProgramScene", desk && desk.program),
      ...identity("currentPreviewScene", desk && desk.preview),
      scenes: describeScenes(canvas),
    };
  },
  GetGroupList: ({ studio }) => ({
    groups: [...studio.canvas.scenes].filter((each) => each instanceof Scene && each.isGroup).map((
      { name },
    ) => name),
  }),

  GetCurrentProgramScene: ({ frontend: { desk } }) => ({
    ...identity("scene", desk.program),
    ...identity("currentProgramScene", desk.program),
  }),
  SetCurrentProgramScene(request) {
    request.frontend.desk.program = mainScene(request);
  },
  GetCurrentPreviewScene(request) {
    request.requireStudioMode();
    const { preview } = request.frontend.desk;
    return { ...identity("scene", preview), ...identity("currentPreviewScene", preview) };
  },
  SetCurrentPreviewScene(request) {
    request.requireStudioMode();
    request.frontend.desk.preview = mainScene(request);
  },

  CreateScene: (request) => ({
    sceneUuid: request.studio.scene(request.freeName("sceneName"), { canvas: request.canvas() }).uuid,
  }),
  RemoveScene(request) {
    const [scene, { studio }] = [request.scene(), request];
    const last = scene.canvas === studio.canvas && studio.scenes.length === 1;
    demand(!last, "NotEnoughResources", `"${scene.name}" is the only scene`);
    scene.remove();
    // Now, not at the next frame, so that the next request finds it gone.
    core().sources.settle();
  },
  SetSceneName(request) {
    const scene = request.scene();
    scene.name = request.freeName("newSceneName", scene.canvas ?? undefined);
  },

  GetSceneSceneTransitionOverride(request) {
    const { privateSettings: saved } = request.scene();
    return {
      transitionName: saved.getString("transition") || null,
      transitionDuration: saved.has("transition_duration") ? saved.getInt("transition_duration") : null,
    };
  },
  SetSceneSceneTransitionOverride(request) {
    const { privateSettings: saved } = request.scene();
    const name = request.optional("transitionName")?.string();
    const duration = request.optional("transitionDuration")?.integer(50, 20_000);
    demand(
      !name || request.frontend.transitions.find(name),
      "ResourceNotFound",
      `There is no transition "${name}"`,
    );
    const changes = ([["transitionName", "transition", name], [
      "transitionDuration",
      "transition_duration",
      duration,
    ]] as const)
      .filter(([field]) => request.mentions(field));
    demand(
      changes.length > 0,
      "MissingRequestField",
      'The request lacks "transitionName" or "transitionDuration"',
    );
    for (const [, key, value] of changes) {
      if (value === undefined) saved.delete(key);
      else saved.set(key, value);
    }
  },
};

function mainScene(request: RemoteRequest): Scene {
  const scene = request.scene();
  demand(
    scene.canvas === request.studio.canvas,
    "InvalidResourceState",
    `"${scene.name}" is on another canvas`,
  );
  return scene;
}
