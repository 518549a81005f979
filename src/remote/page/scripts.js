import { byId, element, notify, refill } from "./dom.js";
import { controlsOf } from "./properties.js";

/** Shows a form for each script, and follows scripts that are loaded, changed or reloaded. */
export function showScripts(obs) {
  let forms = new Map();
  byId("scripts").replaceChildren();
  obs.repeat(2000, async () => {
    const urls = (await obs.callOwn("GetScriptList")).scripts.map(({ scriptUrl }) => scriptUrl);
    if (urls.join() !== [...forms.keys()].join()) {
      forms = new Map(urls.map((url) => [url, scriptForm(obs, url)]));
      byId("scripts").replaceChildren(...[...forms.values()].map(({ root }) => root));
    }
    await Promise.all([...forms.values()].map(({ refresh }) => refresh()));
  });
}

function scriptForm(obs, scriptUrl) {
  const root = element("form", { className: "card", onsubmit: (event) => event.preventDefault() });
  let [shown, polled] = ["", ""];
  const show = (script) => {
    shown = JSON.stringify(script);
    root.ariaLabel = script.scriptName;
    refill(root, [
      element("h2", {}, script.scriptName),
      element("p", { hidden: !script.description }, plainText(script.description)),
      element("div", { className: "fields" }, ...controlsOf(script.properties, actions)),
    ]);
  };
  const typing = () => root.querySelector("input:focus:not([type=checkbox]), textarea:focus");
  const ask = (type, data) => obs.callOwn(type, { scriptUrl, ...data });
  const actions = {
    async set(name, value) {
      try {
        const script = await ask("SetScriptSettings", { scriptSettings: { [name]: value } });
        // Rebuilding would swallow the click or the typing that has moved on to the next control.
        if (layoutOf(JSON.stringify(script)) !== layoutOf(shown)) show(script);
        shown = polled = JSON.stringify(script);
      } catch (thrown) {
        notify(thrown);
        show(JSON.parse(shown));
      }
    },
    press: async (propertyName) => show(await ask("PressScriptButton", { propertyName })),
  };
  const refresh = async () => {
    const script = await ask("GetScript");
    if (typing() || JSON.stringify(script) === polled) return;
    polled = JSON.stringify(script);
    show(script);
  };
  return { root, refresh };
}

/** A script's form without the values that were entered in it. */
function layoutOf(json) {
  return JSON.stringify(JSON.parse(json), function (key, value) {
    return key === "value" && "type" in this && this.text !== "info" ? undefined : value;
  });
}

/** Descriptions for OBS are often HTML. The tags go, and the parser is left only the entities to read. */
function plainText(html) {
  const bare = html.replace(/<(br|hr|\/p|\/h\d)\b[^>]*>/gi, " ").replace(/<\/?[a-z][^>]*>/gi, "");
  return new DOMParser().parseFromString(bare.replaceAll("<", "&lt;"), "text/html").body.textContent.trim();
}
