import commonC from "./common.c" with { type: "text" };
import commonH from "./common.h" with { type: "text" };
import convertC from "./convert.c" with { type: "text" };
import decodeC from "./decode.c" with { type: "text" };
import decodeH from "./decode.h" with { type: "text" };
import decodeHardwareC from "./decode_hardware.c" with { type: "text" };
import decodeOrientationC from "./decode_orientation.c" with { type: "text" };
import decodePictureC from "./decode_picture.c" with { type: "text" };
import decodePngC from "./decode_png.c" with { type: "text" };
import decodeSoundC from "./decode_sound.c" with { type: "text" };
import encodeC from "./encode.c" with { type: "text" };
import encodeH from "./encode.h" with { type: "text" };
import encodeInputC from "./encode_input.c" with { type: "text" };
import encodeOpenC from "./encode_open.c" with { type: "text" };
import encodeStateH from "./encode_state.h" with { type: "text" };
import encodeUploadC from "./encode_upload.c" with { type: "text" };
import planesC from "./planes.c" with { type: "text" };
import planesH from "./planes.h" with { type: "text" };
import planesColorC from "./planes_color.c" with { type: "text" };
import planesScaleC from "./planes_scale.c" with { type: "text" };

/** The shim's C source by file name. It is imported as text, so that it also arrives by URL. */
export const SHIM_SOURCES: Record<string, string> = {
  "common.c": commonC,
  "common.h": commonH,
  "convert.c": convertC,
  "decode.c": decodeC,
  "decode.h": decodeH,
  "decode_hardware.c": decodeHardwareC,
  "decode_orientation.c": decodeOrientationC,
  "decode_picture.c": decodePictureC,
  "decode_png.c": decodePngC,
  "decode_sound.c": decodeSoundC,
  "encode.c": encodeC,
  "encode.h": encodeH,
  "encode_input.c": encodeInputC,
  "encode_open.c": encodeOpenC,
  "encode_state.h": encodeStateH,
  "encode_upload.c": encodeUploadC,
  "planes.c": planesC,
  "planes.h": planesH,
  "planes_color.c": planesColorC,
  "planes_scale.c": planesScaleC,
};
