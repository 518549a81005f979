/** The kinds of image file that can be read. Each but `svg` is also the name of FFmpeg's decoder. */
export type ImageFormat = "png" | "mjpeg" | "gif" | "webp" | "bmp" | "tiff" | "psd" | "targa" | "svg";

const SIGNATURES: [ImageFormat, RegExp][] = [
  ["png", /^\x89PNG\r\n/],
  ["mjpeg", /^\xff\xd8\xff/],
  ["gif", /^GIF8[79]a/],
  ["webp", /^RIFF.{4}WEBP/s],
  ["bmp", /^BM.{4}\0{4}/s],
  ["tiff", /^(II\*\0|MM\0\*)/],
  ["psd", /^8BPS/],
  ["svg", /^(\xef\xbb\xbf)?\s*(?=<)(?!<(!doctype )?html).*<svg[\s>]/is],
];
/** An SVG's root element may follow a long prologue. */
const SNIFFED_BYTES = 8192;

/** The endings of image files, for finding the images in a folder. */
export const IMAGE_EXTENSIONS: readonly string[] = "png jpg jpeg gif webp bmp tif tiff psd tga svg".split(
  " ",
);

/** The same, as the `filter` of a path property. */
export const IMAGE_FILTER = `Images (*.${IMAGE_EXTENSIONS.join(" *.")})`;

/** Goes by the content, as files are often misnamed. Only TGA, which has no signature, goes by its name. */
export function imageFormat(bytes: Uint8Array, path: string): ImageFormat | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, SNIFFED_BYTES));
  return SIGNATURES.find(([, signature]) => signature.test(start))?.[0] ??
    (/\.tga$/i.test(path) ? "targa" : undefined);
}
