import type { MacCameraSettings, MacScreenSettings } from "./capture/macos_sources.ts";
import type { AudioDeviceSettings } from "./capture/pulse_sources.ts";
import type { V4l2Settings } from "./capture/v4l2_input.ts";
import type {
  WindowsCameraSettings,
  WindowsScreenSettings,
  WindowsWindowSettings,
} from "./capture/windows_sources.ts";
import type { X11CaptureSettings, X11ScreenSettings, X11WindowSettings } from "./capture/x11_sources.ts";
import type { PlaybackBehavior } from "./deck.ts";
import type { MediaSettings } from "./ffmpeg_source.ts";
import type { PlaylistSettings } from "./vlc_source.ts";

export type {
  AudioDeviceSettings,
  MacCameraSettings,
  MacScreenSettings,
  MediaSettings,
  PlaybackBehavior,
  PlaylistSettings,
  V4l2Settings,
  WindowsCameraSettings,
  WindowsScreenSettings,
  WindowsWindowSettings,
  X11CaptureSettings,
  X11ScreenSettings,
  X11WindowSettings,
};

/** The settings of each source of files, streams and devices, by its id. */
export interface MediaSourceSettings {
  /** A file or a network stream. */
  ffmpeg_source: MediaSettings;
  /** A playlist. */
  vlc_source: PlaylistSettings;
  /** A screen on X11. */
  xshm_input: X11ScreenSettings;
  /** A screen on X11, as newer collections name it. */
  xshm_input_v2: X11ScreenSettings;
  /** A window on X11. */
  xcomposite_input: X11WindowSettings;
  /** A microphone on Linux. */
  pulse_input_capture: AudioDeviceSettings;
  /** What Linux plays. */
  pulse_output_capture: AudioDeviceSettings;
  /** A camera on Linux. */
  v4l2_input: V4l2Settings;
  /** A camera on macOS. */
  "macos-avcapture": MacCameraSettings;
  /** A screen on macOS. */
  screen_capture: MacScreenSettings;
  /** A microphone on macOS. */
  coreaudio_input_capture: AudioDeviceSettings;
  /** A camera on Windows. */
  dshow_input: WindowsCameraSettings;
  /** The desktop on Windows. */
  monitor_capture: WindowsScreenSettings;
  /** A window on Windows. */
  window_capture: WindowsWindowSettings;
  /** A microphone on Windows. */
  wasapi_input_capture: AudioDeviceSettings;
}
