import { join } from "node:path";
import type { Canvas } from "npm:@napi-rs/canvas@1.2.1";
import { environment, withDefaults } from "../../base/environment.ts";
import { exists } from "../../base/exists.ts";
import { loadPackage, type Packages } from "../../base/npm.ts";
import type { Frame } from "../frame.ts";
import { checkImageSize, rgbaFrame } from "./rgba_frame.ts";

/** The 2D library that draws text and SVG. */
export type Skia = Packages["@napi-rs/canvas"];

/** Without it, the package lists every installed font at start, at a cost of 26 MB. They are found anyway. */
const LAZY_FONTS: Record<string, string> = Deno.build.os === "linux"
  ? { DISABLE_SYSTEM_FONTS_LOAD: "1" }
  : {};

let loading: Promise<Skia> | undefined;
let loaded: Skia | undefined;

/** The library, if {@linkcode loadSkia} has finished. */
export function loadedSkia(): Skia | undefined {
  return loaded;
}

export function loadSkia(): Promise<Skia> {
  return loading ??= load().catch((thrown) => {
    loading = undefined;
    throw thrown;
  });
}

/** Copies a canvas's pixels out, and frees the canvas's own at once instead of when it is collected. */
export function takeFrame(canvas: Canvas): Frame {
  const frame = rgbaFrame(new Uint8Array(canvas.data()), canvas.width, canvas.height, "premultiplied");
  canvas.width = canvas.height = 1;
  return frame;
}

/** Decodes an image, or the first frame of one, to premultiplied pixels. */
export async function decodeWithSkia(bytes: Uint8Array): Promise<Frame> {
  const { Image, createCanvas } = await loadSkia();
  const image = new Image();
  image.src = bytes;
  await image.decode().catch(() => Promise.reject(new Error("it is damaged or cut short")));
  const [width, height] = [Math.ceil(image.width), Math.ceil(image.height)];
  checkImageSize(width, height);
  const canvas = createCanvas(width, height);
  canvas.getContext("2d").drawImage(image, 0, 0);
  return takeFrame(canvas);
}

async function load(): Promise<Skia> {
  const skia = await withDefaults(LAZY_FONTS, () => loadPackage("@napi-rs/canvas"));
  if (Deno.build.os === "linux") {
    // By itself it looks only in /usr/share/fonts.
    const home = environment("HOME");
    const own = home ? [join(home, ".fonts"), join(home, ".local/share/fonts")] : [];
    for (const folder of ["/usr/local/share/fonts", ...own]) {
      if (exists(folder)) skia.GlobalFonts.loadFontsFromDir(folder);
    }
  }
  return loaded = skia;
}
