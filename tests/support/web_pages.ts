import { scratch } from "./scratch.ts";

/** A red square of 50 pixels, which a page's script knows as `box`. */
export const BOX = `<div id="box" style="width: 50px; height: 50px; background: red"></div>`;

/** The settings of a 160×90 browser source that shows this HTML from a file. */
export function localPage(html: string) {
  const local_file = scratch("page #1 100%.html");
  Deno.writeTextFileSync(local_file, `<!doctype html><meta charset="utf-8">${html}`);
  return { is_local_file: true, local_file, width: 160, height: 90 };
}
