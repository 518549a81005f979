import { byId, element, refill } from "./dom.js";

/** Shows a button for each scene. The keys 1 to 9 press the first nine. */
export function showScenes(obs) {
  const refresh = async () => {
    const { scenes, currentProgramSceneName, currentProgramSceneUuid } = await obs.call("GetSceneList");
    byId("on-air").textContent = currentProgramSceneName ?? "No scene";
    const buttons = scenes.reverse().map(({ sceneName, sceneUuid }, index) => {
      const key = index < 9 ? `${index + 1}` : null;
      const onclick = () => obs.call("SetCurrentProgramScene", { sceneUuid });
      const ariaPressed = sceneUuid === currentProgramSceneUuid;
      const hint = key && element("kbd", { ariaHidden: true }, key);
      return element(
        "button",
        { name: sceneUuid, ariaPressed, ariaKeyShortcuts: key, onclick },
        hint,
        sceneName,
      );
    });
    refill(byId("scenes"), buttons);
  };
  for (const type of ["SceneListChanged", "CurrentProgramSceneChanged", "SceneTransitionStarted"]) {
    obs.on(type, refresh);
  }
  refresh();

  document.onkeydown = ({ key, target, ctrlKey, altKey, metaKey }) => {
    if (ctrlKey || altKey || metaKey || target.matches("input:not([type=range]), select, textarea")) return;
    if (/^[1-9]$/.test(key)) byId("scenes").children[key - 1]?.click();
  };
}
