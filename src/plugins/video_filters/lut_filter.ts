import { defineFilter, type SourceType } from "../../core/source/define.ts";
import { skipFilter } from "../../core/source/filter_drawing.ts";
import { missingFileIn } from "../../core/source/missing_file.ts";
import type { Source } from "../../core/source/source.ts";
import { Effect } from "../../graphics/effect.ts";
import { Texture } from "../../graphics/texture.ts";
import { LoadedFile, report } from "../loaded_file.ts";
import { inputSpace, SDR_ONLY, sdrInput } from "./input_space.ts";
import code from "./lut_filter.wgsl" with { type: "text" };
import { type LutSheet, readLut } from "./read_lut.ts";
import { slider } from "./sliders.ts";

/** The settings of `clut_filter`. */
export interface LutSettings {
  /** A .cube file, or an image of n tiles of n×n pixels. It is read again when it changes. */
  image_path?: string;
  /** How much of the change is made, from 0 to 1. */
  clut_amount: number;
  /** Looks colours up as they are, multiplied by their alpha. */
  passthrough_alpha: boolean;
}

const effect = new Effect(code, "LUT");

class Grade {
  readonly table = new Texture();
  readonly file: LoadedFile<LutSheet> = new LoadedFile(readLut, () => {
    const { content, problem } = this.file;
    if (content) this.table.load(content.width, content.height, content.texels);
    else this.table.show(null);
    report(this.source, problem);
  });

  constructor(readonly source: Source, public settings: LutSettings) {}

  draw(): void {
    const { source, table, file: { content: lut } } = this;
    const { clut_amount: amount, passthrough_alpha: keeps_alpha } = this.settings;
    const image = lut && amount !== 0 && sdrInput(source);
    if (!image) return skipFilter(source);
    const { dimensions, size, min: low, max: high, width, height } = lut;
    const technique = dimensions === 1 ? "Curves" : "Lattice";
    effect.draw({ image, table, size, sheet: [width, height], low, high, amount, keeps_alpha }, {
      technique,
    });
  }
}

/** Grades colours by a look-up table. */
export const lutFilter: SourceType<LutSettings> = defineFilter<LutSettings, Grade>({
  id: "clut_filter",
  name: "Apply LUT",
  defaults: { clut_amount: 1, passthrough_alpha: false },
  properties: {
    ...SDR_ONLY,
    image_path: { type: "path", label: "Table", filter: "Look-up tables (*.cube *.png)" },
    clut_amount: slider("Amount", 0, 1),
    passthrough_alpha: { type: "bool", label: "Leave alpha multiplied in" },
  },
  create: (source, settings) => new Grade(source, settings),
  update(grade, settings) {
    grade.settings = settings;
    grade.file.watch(settings.image_path);
  },
  destroy({ file, table }) {
    file.close();
    table.show(null);
  },
  prepare: ({ file, source }, until) => file.poll(until, source.showing),
  video_get_color_space: ({ source }, preferred) => inputSpace(source, preferred),
  video_render: (grade) => grade.draw(),
  missing_files: ({ source }) => missingFileIn(source, "image_path"),
});
