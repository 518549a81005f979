import { core } from "../../core/running.ts";
import type { Properties } from "../../data/properties.ts";
import type { Script } from "../../scripting/script.ts";
import { ScriptHost } from "../../scripting/script_host.ts";
import { describeStatus } from "../descriptions.ts";
import { demand, type Json } from "../protocol.ts";
import type { Handlers, RemoteRequest } from "../request.ts";

/** What the page needs beyond the protocol. Any client may ask the vendor "showrunner" for it. */
export const ownVendor: Handlers = {
  GetPreview: (request) => request.client.show.preview.after(request.optional("after")?.integer() ?? 0),

  GetSourceErrors: () => ({
    errors: [...core().sources].filter(({ error, removed }) => error !== null && !removed)
      .map(({ name, error }) => ({ sourceName: name, message: error })),
  }),
  GetOtherOutputs({ frontend: { recording, streaming } }) {
    const own = [recording, streaming].map(({ latest }) => latest?.output);
    const others = [...core().outputs].filter((output) => output.active && !own.includes(output));
    return { outputs: others.map((output) => ({ outputName: output.name, ...describeStatus(output) })) };
  },
  SaveSceneCollection: ({ frontend }) => frontend.collections.save(),

  GetScriptList: () => ({
    scripts: listedScripts().map(({ name, url }) => ({ scriptName: name, scriptUrl: url.href })),
  }),
  GetScript: (request) => describeScript(scriptOf(request)),
  async SetScriptSettings(request) {
    const script = scriptOf(request);
    await script.update(request.field("scriptSettings").object());
    return await describeScript(script);
  },
  async PressScriptButton(request) {
    const [script, name] = [scriptOf(request), request.field("propertyName").string()];
    const properties = await script.properties();
    const button = properties.get(name);
    demand(button?.type === "button", "ResourceNotFound", `${script.name} has no button "${name}"`);
    demand(button.details.enabled, "InvalidResourceState", `The button "${name}" is disabled`);
    button.click();
    // These very properties, which the button may have changed.
    return await describeScript(script, properties);
  },
};

function listedScripts(): Script[] {
  return ScriptHost.allScripts.filter(({ hasHooks }) => hasHooks);
}

function scriptOf(request: RemoteRequest): Script {
  const key = request.field(request.either("scriptUrl", "scriptName")).string();
  const script = listedScripts().find(({ name, url }) => url.href === key || name === key);
  demand(script, "ResourceNotFound", `No script "${key}" is loaded`);
  return script;
}

async function describeScript(script: Script, properties?: Properties): Promise<Json> {
  properties ??= await script.properties();
  return {
    scriptName: script.name,
    description: await script.description(),
    properties: describeProperties(properties, script.settings.toObject({ defaults: true })),
  };
}

/** A password can be set, but is never sent back. */
function describeProperties(properties: Properties, values: Json): Json[] {
  return [...properties].map(({ name, type, details, items, content }) => ({
    ...details,
    name,
    type,
    items,
    value: type === "text" && details.text === "password" ? undefined : values[name],
    properties: content ? describeProperties(content, values) : undefined,
  }));
}
