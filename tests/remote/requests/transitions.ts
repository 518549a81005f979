import assert from "node:assert/strict";

export default {
  async "a transition is chosen, set up and heard"({ call, event, fails, studio }) {
    studio.scene("Next");
    studio.frontend.transitions.add(studio.transition("swipe_transition", {}, { name: "Swipe" }));
    assert.ok((await call("GetTransitionKindList")).transitionKinds.includes("swipe_transition"));
    assert.partialDeepStrictEqual(await call("GetSceneTransitionList"), {
      currentSceneTransitionName: "Cut",
      transitions: [{ transitionName: "Cut", transitionFixed: true }, { transitionName: "Fade" }, {
        transitionName: "Swipe",
      }],
    });
    const transitionSettings = { direction: "up" };
    await fails(606, "SetCurrentSceneTransitionSettings", { transitionSettings });
    await call("SetCurrentSceneTransition", { transitionName: "Swipe" });
    await event("CurrentSceneTransitionChanged", { transitionName: "Swipe" });
    await call("SetCurrentSceneTransitionDuration", { transitionDuration: 100 });
    await event("CurrentSceneTransitionDurationChanged", { transitionDuration: 100 });
    await call("SetCurrentSceneTransitionSettings", { transitionSettings });
    assert.partialDeepStrictEqual(await call("GetCurrentSceneTransition"), {
      transitionDuration: 100,
      transitionSettings,
    });
    await call("SetCurrentProgramScene", { sceneName: "Next" });
    for (const stage of ["Started", "VideoEnded", "Ended"]) {
      await event(`SceneTransition${stage}`, { transitionName: "Swipe" });
    }
    await event("CurrentProgramSceneChanged", { sceneName: "Next" });
  },

  async "a scene's own transition leads to it"({ call, event, fails, studio }) {
    const sceneName = studio.scene("Next").name;
    const override = { transitionName: "Fade", transitionDuration: 60 };
    await fails(600, "SetSceneSceneTransitionOverride", { sceneName, transitionName: "Warp" });
    await call("SetSceneSceneTransitionOverride", { sceneName, ...override });
    assert.deepEqual(await call("GetSceneSceneTransitionOverride", { sceneName }), override);
    await call("SetCurrentProgramScene", { sceneName });
    await event("SceneTransitionEnded", { transitionName: "Fade" });
    await call("SetSceneSceneTransitionOverride", { sceneName, transitionName: null });
    assert.deepEqual(await call("GetSceneSceneTransitionOverride", { sceneName }), {
      ...override,
      transitionName: null,
    });
  },

  async "the preview goes on air by a take and by the T-bar"({ call, event, fails, studio }) {
    studio.scene("Next");
    await fails(506, "GetCurrentPreviewScene");
    await call("SetStudioModeEnabled", { studioModeEnabled: true });
    await event("StudioModeStateChanged", { studioModeEnabled: true });
    assert.deepEqual(await call("GetStudioModeEnabled"), { studioModeEnabled: true });
    await call("SetCurrentPreviewScene", { sceneName: "Next" });
    await event("CurrentPreviewSceneChanged", { sceneName: "Next" });
    await call("TriggerStudioModeTransition");
    await event("CurrentProgramSceneChanged", { sceneName: "Next" });
    assert.equal((await call("GetCurrentPreviewScene")).sceneName, "Main");
    await call("SetTBarPosition", { position: 0.5, release: false });
    assert.deepEqual(await call("GetCurrentSceneTransitionCursor"), { transitionCursor: 0.5 });
    await call("SetTBarPosition", { position: 1 });
    await event("CurrentProgramSceneChanged", { sceneName: "Main" });
  },
};
