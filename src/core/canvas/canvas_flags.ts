/** The engine's own canvas. No other can have this flag. */
export const MAIN = 0x1;
/** Its sources count as on air. */
export const ACTIVATE = 0x2;
/** Its sources are heard. */
export const MIX_AUDIO = 0x4;
/** It keeps its scenes alive until they are removed. */
export const SCENE_REF = 0x8;
/** It is not saved. */
export const EPHEMERAL = 0x10;
/** A second programme: `ACTIVATE`, `MIX_AUDIO` and `SCENE_REF`. */
export const PROGRAM = 0xe;
/** A preview, which puts nothing on air: `EPHEMERAL`. */
export const PREVIEW = 0x10;
/** A silent feed for a device: `ACTIVATE` and `EPHEMERAL`. */
export const DEVICE = 0x12;
