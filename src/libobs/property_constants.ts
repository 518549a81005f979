export { OBS_PROPERTIES_DEFER_UPDATE } from "../data/properties.ts";

/** No property. */
export const OBS_PROPERTY_INVALID = 0;
/** A check box. */
export const OBS_PROPERTY_BOOL = 1;
/** A whole number. */
export const OBS_PROPERTY_INT = 2;
/** A real. */
export const OBS_PROPERTY_FLOAT = 3;
/** A text. */
export const OBS_PROPERTY_TEXT = 4;
/** A file or a folder. */
export const OBS_PROPERTY_PATH = 5;
/** One of several choices. */
export const OBS_PROPERTY_LIST = 6;
/** An opaque colour. */
export const OBS_PROPERTY_COLOR = 7;
/** A button. */
export const OBS_PROPERTY_BUTTON = 8;
/** A font. */
export const OBS_PROPERTY_FONT = 9;
/** A list that the user fills. */
export const OBS_PROPERTY_EDITABLE_LIST = 10;
/** A frame rate. No property here has this type. */
export const OBS_PROPERTY_FRAME_RATE = 11;
/** A group of properties. */
export const OBS_PROPERTY_GROUP = 12;
/** A colour with alpha. */
export const OBS_PROPERTY_COLOR_ALPHA = 13;

/** Not a list. */
export const OBS_COMBO_FORMAT_INVALID = 0;
/** A list of whole numbers. */
export const OBS_COMBO_FORMAT_INT = 1;
/** A list of reals. */
export const OBS_COMBO_FORMAT_FLOAT = 2;
/** A list of texts. */
export const OBS_COMBO_FORMAT_STRING = 3;
/** A list of flags. */
export const OBS_COMBO_FORMAT_BOOL = 4;

/** Not a list. */
export const OBS_COMBO_TYPE_INVALID = 0;
/** A list that takes other text too. */
export const OBS_COMBO_TYPE_EDITABLE = 1;
/** A drop-down list. */
export const OBS_COMBO_TYPE_LIST = 2;
/** Radio buttons. */
export const OBS_COMBO_TYPE_RADIO = 3;

/** The entries are texts. */
export const OBS_EDITABLE_LIST_TYPE_STRINGS = 0;
/** The entries are files. */
export const OBS_EDITABLE_LIST_TYPE_FILES = 1;
/** The entries are files or addresses. */
export const OBS_EDITABLE_LIST_TYPE_FILES_AND_URLS = 2;

/** A file to read. */
export const OBS_PATH_FILE = 0;
/** A file to write. */
export const OBS_PATH_FILE_SAVE = 1;
/** A folder. */
export const OBS_PATH_DIRECTORY = 2;

/** One line of text. */
export const OBS_TEXT_DEFAULT = 0;
/** Text that is hidden. */
export const OBS_TEXT_PASSWORD = 1;
/** Several lines of text. */
export const OBS_TEXT_MULTILINE = 2;
/** Text that is only read. */
export const OBS_TEXT_INFO = 3;

/** A plain note. */
export const OBS_TEXT_INFO_NORMAL = 0;
/** A warning. */
export const OBS_TEXT_INFO_WARNING = 1;
/** An error. */
export const OBS_TEXT_INFO_ERROR = 2;

/** A button that calls its callback. */
export const OBS_BUTTON_DEFAULT = 0;
/** A button that opens an address. */
export const OBS_BUTTON_URL = 1;

/** A number in a field. */
export const OBS_NUMBER_SCROLLER = 0;
/** A number on a slider. */
export const OBS_NUMBER_SLIDER = 1;

/** Not a group. */
export const OBS_COMBO_INVALID = 0;
/** A plain group. */
export const OBS_GROUP_NORMAL = 1;
/** A group with a check box. */
export const OBS_GROUP_CHECKABLE = 2;
