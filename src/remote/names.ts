// The protocol writes libobs's constants out. In each list, a name's place is its value.
import type { BlendName } from "../graphics/blend.ts";

const named = (prefix: string, names: string): string[] => names.split(" ").map((name) => prefix + name);

export const SOURCE_TYPES = named("OBS_SOURCE_TYPE_", "INPUT FILTER TRANSITION SCENE");
export const MONITOR_TYPES = named("OBS_MONITORING_TYPE_", "NONE MONITOR_ONLY MONITOR_AND_OUTPUT");
export const MEDIA_STATES = named(
  "OBS_MEDIA_STATE_",
  "NONE PLAYING OPENING BUFFERING PAUSED STOPPED ENDED ERROR",
);
export const FIELD_ORDERS = named("OBS_DEINTERLACE_FIELD_ORDER_", "TOP BOTTOM");
export const DEINTERLACE_MODES = named(
  "OBS_DEINTERLACE_MODE_",
  "DISABLE DISCARD RETRO BLEND BLEND_2X LINEAR LINEAR_2X YADIF YADIF_2X",
);
export const BOUNDS_TYPES = named(
  "OBS_BOUNDS_",
  "NONE STRETCH SCALE_INNER SCALE_OUTER SCALE_TO_WIDTH SCALE_TO_HEIGHT MAX_ONLY",
);
export const TRACKS = ["1", "2", "3", "4", "5", "6"];

export const BLEND_MODES: Record<string, BlendName> = {
  OBS_BLEND_NORMAL: "normal",
  OBS_BLEND_ADDITIVE: "additive",
  OBS_BLEND_SUBTRACT: "subtract",
  OBS_BLEND_SCREEN: "screen",
  OBS_BLEND_MULTIPLY: "multiply",
  OBS_BLEND_LIGHTEN: "lighten",
  OBS_BLEND_DARKEN: "darken",
};

/** Each action on media: its name in the protocol, the method that takes it, and the signal that follows. */
export const MEDIA_ACTIONS = ([
  ["play", "media_play"],
  ["pause", "media_pause"],
  ["stop", "media_stopped"],
  ["restart", "media_restart"],
  ["next", "media_next"],
  ["previous", "media_previous"],
] as const).map(([method, signal]) => ({
  name: `OBS_WEBSOCKET_MEDIA_INPUT_ACTION_${method.toUpperCase()}`,
  method,
  signal,
}));
