import type { PropertySpecs } from "../../data/property_spec.ts";

/** The settings of `obs_stinger_transition`. */
export interface StingerSettings {
  /** The video, as a rule with alpha. The transition lasts as long as it does. */
  path?: string;
  /** The unit of `transition_point`: 0 for milliseconds, 1 for frames. */
  tp_type?: number;
  /** When the picture under the video is switched. */
  transition_point?: number;
  /** Decodes on the GPU, where that is possible. */
  hw_decode: boolean;
  /** Whether a matte does the switching: where it is white, the new source shows. */
  track_matte_enabled?: boolean;
  /** Where the matte is. 0: the right half. 1: the lower half. 2: in `track_matte_path`. 3: the whole video. */
  track_matte_layout?: number;
  /** A video that is the matte. */
  track_matte_path?: string;
  /** The new source shows where the matte is black. */
  invert_matte?: boolean;
  /** An `OBS_MONITORING_TYPE_*` for the video's sound. */
  audio_monitoring?: number;
  /** 0: the old sound fades out until the switch, and then the new one in. 1: they cross-fade. */
  audio_fade_style?: number;
}

export const IN_FRAMES = 1;
export const CROSS_FADE = 1;
export const [SIDE_BY_SIDE, STACKED, SEPARATE_FILE, MATTE_ONLY] = [0, 1, 2, 3];

const VIDEOS = "Videos (*.webm *.mov *.mp4 *.mkv *.ts *.flv *.avi *.gif)";

export const STINGER_PROPERTIES: PropertySpecs = {
  path: { type: "path", label: "Video", filter: VIDEOS },
  tp_type: {
    type: "list",
    label: "Unit of the switch",
    options: [["Milliseconds", 0], ["Frames", IN_FRAMES]],
  },
  hw_decode: { type: "bool", label: "Decode on the GPU" },
  transition_point: { type: "int", label: "Switch at", min: 0, max: 120_000 },
  track_matte_enabled: {
    type: "group",
    label: "Use a track matte",
    checkable: true,
    properties: {
      track_matte_layout: {
        type: "list",
        label: "Place of the matte",
        options: [
          ["Right half", SIDE_BY_SIDE],
          ["Lower half", STACKED],
          ["Another file", SEPARATE_FILE],
          ["Whole video", MATTE_ONLY],
        ],
      },
      track_matte_path: { type: "path", label: "Video of the matte", filter: VIDEOS },
      invert_matte: { type: "bool", label: "Invert the matte" },
    },
  },
  audio_monitoring: {
    type: "list",
    label: "Monitoring",
    options: [["Off", 0], ["Monitor only", 1], ["Monitor and output", 2]],
  },
  audio_fade_style: {
    type: "list",
    label: "Sound",
    options: [["Fade out, then in", 0], ["Cross-fade", CROSS_FADE]],
  },
};
