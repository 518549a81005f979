/** The output takes pictures. */
export const OBS_OUTPUT_VIDEO = 1;
/** The output takes sound. */
export const OBS_OUTPUT_AUDIO = 2;
/** The output takes pictures and sound. */
export const OBS_OUTPUT_AV = 3;
/** The output takes packets from encoders, not raw frames. */
export const OBS_OUTPUT_ENCODED = 4;
/** The output needs a service. */
export const OBS_OUTPUT_SERVICE = 8;
/** The output takes several audio tracks. */
export const OBS_OUTPUT_MULTI_TRACK = 16;
/** The output can be paused. */
export const OBS_OUTPUT_CAN_PAUSE = 32;

/** The output stopped as asked. */
export const OBS_OUTPUT_SUCCESS = 0;
/** The path or the address is unusable. */
export const OBS_OUTPUT_BAD_PATH: number = -1;
/** The server could not be reached. */
export const OBS_OUTPUT_CONNECT_FAILED: number = -2;
/** The server turned the stream down. */
export const OBS_OUTPUT_INVALID_STREAM: number = -3;
/** The output failed in a way that has no code of its own. */
export const OBS_OUTPUT_ERROR: number = -4;
/** The connection was lost, and could not be made again. */
export const OBS_OUTPUT_DISCONNECTED: number = -5;
/** The output cannot carry these codecs or settings. */
export const OBS_OUTPUT_UNSUPPORTED: number = -6;
/** The disk is full. */
export const OBS_OUTPUT_NO_SPACE: number = -7;
/** An encoder failed. */
export const OBS_OUTPUT_ENCODE_ERROR: number = -8;

/** After a reconnection, a delayed output goes on where it left off, and its delay grows. */
export const OBS_OUTPUT_DELAY_PRESERVE = 1;
