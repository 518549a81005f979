/** The settings that make up a rate, which the built-in video encoders follow while they run. */
export const RATE_SETTINGS = ["bitrate", "max_bitrate", "buffer_size", "crf", "cqp"] as const;
