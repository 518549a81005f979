/** A source of picture or sound. */
export const OBS_SOURCE_TYPE_INPUT = 0;
/** A source that changes another's picture or sound. */
export const OBS_SOURCE_TYPE_FILTER = 1;
/** A source that goes over from one source to another. */
export const OBS_SOURCE_TYPE_TRANSITION = 2;
/** A scene or a group. */
export const OBS_SOURCE_TYPE_SCENE = 3;

/** It has a picture. */
export const OBS_SOURCE_VIDEO = 0x1;
/** It has sound. */
export const OBS_SOURCE_AUDIO = 0x2;
/** It hands over its data when it has it, with timestamps. */
export const OBS_SOURCE_ASYNC = 0x4;
/** It hands over frames, and does not draw. */
export const OBS_SOURCE_ASYNC_VIDEO = 0x5;
/** It draws more than one texture. Any source may do so here. */
export const OBS_SOURCE_CUSTOM_DRAW = 0x8;
/** It takes mouse, key and focus events. */
export const OBS_SOURCE_INTERACTION = 0x20;
/** It shows and mixes other sources. */
export const OBS_SOURCE_COMPOSITE = 0x40;
/** Duplicating it gives another reference to it, not a copy. */
export const OBS_SOURCE_DO_NOT_DUPLICATE = 0x80;
/** It should no longer be used. */
export const OBS_SOURCE_DEPRECATED = 0x100;
/** It is not monitored on the device that it captures, which would feed back. */
export const OBS_SOURCE_DO_NOT_SELF_MONITOR = 0x200;
/** It is not to be offered to users. */
export const OBS_SOURCE_CAP_DISABLED = 0x400;
/** A newer version has replaced it. The same bit as `OBS_SOURCE_CAP_DISABLED`. */
export const OBS_SOURCE_CAP_OBSOLETE = 0x400;
/** A front end should turn monitoring on for it. */
export const OBS_SOURCE_MONITOR_BY_DEFAULT = 0x800;
/** It can be played, paused and sought. */
export const OBS_SOURCE_CONTROLLABLE_MEDIA = 0x2000;
/** It carries CEA-708 captions. */
export const OBS_SOURCE_CEA_708 = 0x4000;
/** It draws in linear light. Without this, it samples and blends sRGB-encoded values. */
export const OBS_SOURCE_SRGB = 0x8000;
/** A front end need not open its properties when it is made. */
export const OBS_SOURCE_CAP_DONT_SHOW_PROPERTIES = 0x10000;

/** In a source's own flags: its sound is mixed down to mono. */
export const OBS_SOURCE_FLAG_FORCE_MONO = 0x2;

/** No particular icon. */
export const OBS_ICON_TYPE_UNKNOWN = 0;
/** The icon of an image. */
export const OBS_ICON_TYPE_IMAGE = 1;
/** The icon of a colour. */
export const OBS_ICON_TYPE_COLOR = 2;
/** The icon of a slide show. */
export const OBS_ICON_TYPE_SLIDESHOW = 3;
/** The icon of a microphone. */
export const OBS_ICON_TYPE_AUDIO_INPUT = 4;
/** The icon of a loudspeaker. */
export const OBS_ICON_TYPE_AUDIO_OUTPUT = 5;
/** The icon of a screen. */
export const OBS_ICON_TYPE_DESKTOP_CAPTURE = 6;
/** The icon of a window. */
export const OBS_ICON_TYPE_WINDOW_CAPTURE = 7;
/** The icon of a game. */
export const OBS_ICON_TYPE_GAME_CAPTURE = 8;
/** The icon of a camera. */
export const OBS_ICON_TYPE_CAMERA = 9;
/** The icon of a text. */
export const OBS_ICON_TYPE_TEXT = 10;
/** The icon of a media file. */
export const OBS_ICON_TYPE_MEDIA = 11;
/** The icon of a web page. */
export const OBS_ICON_TYPE_BROWSER = 12;
/** The icon of the type's own choice. */
export const OBS_ICON_TYPE_CUSTOM = 13;
/** The icon of one program's sound. */
export const OBS_ICON_TYPE_PROCESS_AUDIO_OUTPUT = 14;
