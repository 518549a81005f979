import type { Status } from "../protocol.ts";
import type { Handler } from "../request.ts";
import { canvases } from "./canvases.ts";
import { config } from "./config.ts";
import { filters } from "./filters.ts";
import { general } from "./general.ts";
import { inputs } from "./inputs.ts";
import { mediaInputs } from "./media_inputs.ts";
import { outputs } from "./outputs.ts";
import { record } from "./record.ts";
import { sceneItems } from "./scene_items.ts";
import { scenes } from "./scenes.ts";
import { sources } from "./sources.ts";
import { stream } from "./stream.ts";
import { transitions } from "./transitions.ts";
import { ui } from "./ui.ts";

/** Every request that works, by its type. */
export const HANDLERS: ReadonlyMap<string, Handler> = new Map(Object.entries({
  ...general(() => [...HANDLERS.keys()]),
  ...canvases,
  ...config,
  ...sources,
  ...scenes,
  ...inputs,
  ...transitions,
  ...filters,
  ...sceneItems,
  ...outputs,
  ...stream,
  ...record,
  ...mediaInputs,
  ...ui,
}));

type Lack = { status: keyof typeof Status; cause: string };
const NO_WINDOW: Lack = { status: "UnknownRequestType", cause: "Showrunner has no desktop window" };
/** OBS has the same status where no virtual camera is installed. */
const NO_CAMERA: Lack = { status: "InvalidResourceState", cause: "Showrunner has no virtual camera" };

/** The rest of the protocol's requests, and why each fails. */
export const UNAVAILABLE: ReadonlyMap<string, Lack> = new Map<string, Lack>([
  ["OpenInputPropertiesDialog", NO_WINDOW],
  ["OpenInputFiltersDialog", NO_WINDOW],
  ["OpenInputInteractDialog", NO_WINDOW],
  ["OpenVideoMixProjector", NO_WINDOW],
  ["OpenSourceProjector", NO_WINDOW],
  ["GetMonitorList", NO_WINDOW],
  ["GetVirtualCamStatus", NO_CAMERA],
  ["ToggleVirtualCam", NO_CAMERA],
  ["StartVirtualCam", NO_CAMERA],
  ["StopVirtualCam", NO_CAMERA],
  ["SendStreamCaption", { status: "UnknownRequestType", cause: "Showrunner does not embed captions" }],
]);
