/** Red, green, blue and alpha, each of 0 to 1. */
export type Rgba = [red: number, green: number, blue: number, alpha: number];

/** Reads a colour as OBS's settings hold it: 0xAABBGGRR. */
export function unpackColor(abgr: number): Rgba {
  return [(abgr & 255) / 255, (abgr >>> 8 & 255) / 255, (abgr >>> 16 & 255) / 255, (abgr >>> 24) / 255];
}

/** The light that an sRGB-encoded value stands for. */
export function srgbToLinear(value: number): number {
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}

/** The same colour in linear light. Alpha stays as it is. */
export function linearColor([red, green, blue, alpha]: Rgba): Rgba {
  return [srgbToLinear(red), srgbToLinear(green), srgbToLinear(blue), alpha];
}
