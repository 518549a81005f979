/** What Showrunner refuses to go beyond. Each is well above real use. */
export const LIMITS = {
  /** The longest side of a canvas, an image or a frame, in pixels. */
  pictureSide: 16384,
  /** How deep scenes, groups and transitions may nest. */
  sourceDepth: 64,
  /** How many items a scene draws, with those of a nested scene counted each time that it is shown. */
  sceneItems: 100_000,
  /** How deep objects and arrays may nest in JSON. */
  jsonDepth: 256,
  /** The length of a scene collection, a profile, a script's settings, a schedule or a calendar, in bytes. */
  documentBytes: 128 * 2 ** 20,
  /** The largest packet or raw frame that crosses a pipe, in bytes. */
  packetBytes: 2 ** 30,
  /** The lowest sample rate, in hertz. */
  lowestSampleRate: 1000,
  /** The highest sample rate, in hertz. */
  highestSampleRate: 768_000,
  /** How many seconds of a source's sound may wait for their turn. */
  queuedAudioSeconds: 120,
  /** How many frames of a source's video may wait for their turn. */
  queuedFrames: 1024,
  /** How many bytes those frames may take. */
  queuedFrameBytes: 512 * 2 ** 20,
  /** The pixels of an image, or of all the frames of an animation. */
  imagePixels: 2 ** 28,
  /** The length of an image file, in bytes. */
  imageFileBytes: 2 ** 29,
  /** The length of a .cube file, in bytes. */
  lutFileBytes: 2 ** 27,
  /** The entries along each axis of a three-dimensional look-up table. */
  lutLatticeSide: 129,
  /** The entries of a one-dimensional look-up table. */
  lutCurveEntries: 65536,
  /** How many bytes of frames one video delay may hold. */
  delayedFrameBytes: 2 ** 32,
  /** The characters that a text source draws. */
  textCharacters: 65536,
  /** How many milliseconds it may take to open a media file, or to decode one frame of it. */
  decodeCallMs: 20_000,
  /** Bytes of pictures that may wait for an encoder in real time. Frames beyond that are skipped. */
  encoderQueueBytes: 256 * 2 ** 20,
  /** Seconds of sound that may wait for an encoder. Beyond that it has failed. */
  encoderQueueSeconds: 60,
  /** How many milliseconds a stream or a device may take to send its first data. */
  streamOpeningMs: 15_000,
  /** After how many milliseconds of silence a live stream or a device counts as lost. */
  streamSilenceMs: 5_000,
  /** The same for what is fetched in pieces, as HLS is. */
  downloadSilenceMs: 20_000,
  /** How much may wait for one stalled disk, or in one stream delay, in bytes. */
  outputBacklogBytes: 2 ** 30,
  /** How many milliseconds a script's `script_save` and `script_unload` may take together. */
  scriptUnloadMs: 10_000,
  /** How many missed slots in a row go into the history, for one task. */
  missedSlots: 1000,
  /** How many milliseconds a schedule's hook may take. */
  hookMs: 3_600_000,
  /** After how many seconds without a sign of life a scheduled run's process is killed. */
  runSilenceSeconds: 60,
  /** The largest message that a remote client may send, in bytes. */
  remoteMessageBytes: 4 * 2 ** 20,
  /** The same before it has given the password. */
  remoteIdentifyBytes: 4096,
  /** How many milliseconds it has to give the password. */
  remoteIdentifyMs: 10_000,
  /** How many connections of one caller may be waiting to give it. */
  remoteUnidentified: 16,
  /** After how many wrong passwords a caller is shut out. */
  remoteWrongPasswords: 5,
  /** For how many milliseconds. */
  remoteLockoutMs: 60_000,
  /** How many bytes may wait for a remote client that does not read. */
  remoteBacklogBytes: 128 * 2 ** 20,
} as const;
