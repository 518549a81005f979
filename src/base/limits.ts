/** What Showrunner refuses to go beyond. Each is well above real use. */
export const LIMITS = {
  /** The longest side of a canvas, an image or a frame, in pixels. */
  pictureSide: 16384,
  /** How deep scenes, groups and transitions may nest. */
  sourceDepth: 64,
  /** How deep objects and arrays may nest in JSON. */
  jsonDepth: 256,
  /** The largest packet or raw frame that crosses a pipe, in bytes. */
  packetBytes: 2 ** 30,
} as const;
