/** No format: where one is asked for, the engine chooses. */
export const VIDEO_FORMAT_NONE = 0;
/** YUV 4:2:0 in three planes. */
export const VIDEO_FORMAT_I420 = 1;
/** YUV 4:2:0 in two planes: luma, then U and V interleaved. */
export const VIDEO_FORMAT_NV12 = 2;
/** Packed YUV 4:2:2, in the byte order Y V Y U. */
export const VIDEO_FORMAT_YVYU = 3;
/** Packed YUV 4:2:2, in the byte order Y U Y V. */
export const VIDEO_FORMAT_YUY2 = 4;
/** Packed YUV 4:2:2, in the byte order U Y V Y. */
export const VIDEO_FORMAT_UYVY = 5;
/** Red, green, blue and alpha, a byte each. */
export const VIDEO_FORMAT_RGBA = 6;
/** Blue, green, red and alpha, a byte each. */
export const VIDEO_FORMAT_BGRA = 7;
/** Blue, green, red and an unused byte. */
export const VIDEO_FORMAT_BGRX = 8;
/** Luma alone. */
export const VIDEO_FORMAT_Y800 = 9;
/** YUV 4:4:4 in three planes. */
export const VIDEO_FORMAT_I444 = 10;
/** Blue, green and red, in three bytes. */
export const VIDEO_FORMAT_BGR3 = 11;
/** YUV 4:2:2 in three planes. */
export const VIDEO_FORMAT_I422 = 12;
/** YUV 4:2:0 and alpha, in four planes. */
export const VIDEO_FORMAT_I40A = 13;
/** YUV 4:2:2 and alpha, in four planes. */
export const VIDEO_FORMAT_I42A = 14;
/** YUV 4:4:4 and alpha, in four planes. */
export const VIDEO_FORMAT_YUVA = 15;
/** Packed YUV 4:4:4 and alpha, in the byte order V U Y A. */
export const VIDEO_FORMAT_AYUV = 16;
/** YUV 4:2:0 in three planes, in the low 10 of 16 bits. */
export const VIDEO_FORMAT_I010 = 17;
/** YUV 4:2:0 in two planes, in the high 10 of 16 bits. */
export const VIDEO_FORMAT_P010 = 18;
/** YUV 4:2:2 in three planes, in the low 10 of 16 bits. */
export const VIDEO_FORMAT_I210 = 19;
/** YUV 4:4:4 in three planes, in the low 12 of 16 bits. */
export const VIDEO_FORMAT_I412 = 20;
/** YUV 4:4:4 and alpha in four planes, in the low 12 of 16 bits. */
export const VIDEO_FORMAT_YA2L = 21;
/** YUV 4:2:2 in two planes, 16 bits. */
export const VIDEO_FORMAT_P216 = 22;
/** YUV 4:4:4 in two planes, 16 bits. */
export const VIDEO_FORMAT_P416 = 23;
/** Packed YUV 4:2:2, 10 bits: six pixels in 16 bytes. */
export const VIDEO_FORMAT_V210 = 24;
/** Packed RGB, 10 bits, in a little-endian word: red highest, the lowest two bits unused. */
export const VIDEO_FORMAT_R10L = 25;

/** Rec. 709, unless something else is known. */
export const VIDEO_CS_DEFAULT = 0;
/** Rec. 601, of standard-definition video. */
export const VIDEO_CS_601 = 1;
/** Rec. 709, of high-definition video. */
export const VIDEO_CS_709 = 2;
/** The Rec. 709 matrix, tagged with the sRGB curve. */
export const VIDEO_CS_SRGB = 3;
/** Rec. 2100 HDR, with the perceptual quantizer. */
export const VIDEO_CS_2100_PQ = 4;
/** Rec. 2100 HDR, with hybrid log-gamma. */
export const VIDEO_CS_2100_HLG = 5;

/** Partial for YUV, full for RGB. */
export const VIDEO_RANGE_DEFAULT = 0;
/** Black at 16 and white at 235, of 255. */
export const VIDEO_RANGE_PARTIAL = 1;
/** Black at 0 and white at 255. */
export const VIDEO_RANGE_FULL = 2;

/** The usual transfer function, which is sRGB's. */
export const VIDEO_TRC_DEFAULT = 0;
/** The sRGB transfer function. */
export const VIDEO_TRC_SRGB = 1;
/** The perceptual quantizer. */
export const VIDEO_TRC_PQ = 2;
/** Hybrid log-gamma. */
export const VIDEO_TRC_HLG = 3;
