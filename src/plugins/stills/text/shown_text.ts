import { LIMITS } from "../../../base/limits.ts";
import { messageOf } from "../../../base/log.ts";
import type { SourceDefinition } from "../../../core/source/define.ts";
import type { Source } from "../../../core/source/source.ts";
import { OBS_ICON_TYPE_TEXT } from "../../../core/source/source_flags.ts";
import { drawTexture } from "../../../graphics/draw.ts";
import { Texture } from "../../../graphics/texture.ts";
import { loadedSkia, loadSkia } from "../../../media/image/skia.ts";
import { WatchedFile } from "../../watched_file.ts";
import { readCaption } from "./read_caption.ts";
import type { RenderedText } from "./render_text.ts";
import type { TextStyle } from "./text_style.ts";

/** What a text says. */
export interface Wording {
  text: string;
  /** If given, even empty, it is read in place of `text`. */
  file?: string;
  /** Keeps only so many lines from the end. */
  lastLines?: number;
  /** Changes its case. */
  transform?(text: string): string;
}

const NOTHING: RenderedText = { width: 0, height: 0 };

/** Loaded with the drawing library, by the first text. */
let renderer: typeof import("./render_text.ts") | undefined;

/** The state of a text source. It draws again only when the words or the style have changed. */
export class ShownText {
  readonly texture = new Texture();
  rendered = NOTHING;
  readonly #file: WatchedFile<string>;
  #request: { wording: Wording; style: TextStyle } | undefined;
  #fileText: string | Error = "";
  #drawn = "";
  #loading: Promise<void> | undefined;

  constructor(readonly source: Source) {
    const take = (content: string | Error): void => {
      this.#fileText = content;
      this.#draw();
    };
    this.#file = new WatchedFile<string>({
      read: (path) => readCaption(path, this.#request?.wording.lastLines !== undefined),
      use: take,
      fail: (thrown) => take(new Error(messageOf(thrown))),
    });
  }

  set(wording: Wording, style: TextStyle): void {
    if (wording.lastLines !== this.#request?.wording.lastLines) this.#file.watch("");
    if (!wording.file) this.#fileText = "";
    this.#request = { wording, style };
    this.#file.watch(wording.file ?? "");
    this.#draw();
  }

  /** A promise while the file or the drawing library is being loaded. */
  prepare(until: number): Promise<void> | undefined {
    return this.#file.poll(until, this.source.showing)?.then(() => this.#loading) ?? this.#loading;
  }

  close(): void {
    this.#request = undefined;
    this.#file.watch("");
    this.#show(NOTHING, "");
  }

  #draw(): void {
    if (!this.#request) return;
    const { wording, style } = this.#request;
    const raw = wording.file === undefined ? wording.text : this.#fileText;
    if (raw instanceof Error) return this.#fail(raw.message);
    const text = finalText(raw, wording);
    const key = JSON.stringify([text, style]);
    if (key === this.#drawn) return;
    const skia = loadedSkia();
    if (text === "" && !style.height) this.#show(NOTHING, key);
    else if (!skia || !renderer) return this.#load();
    else {
      try {
        this.#show(renderer.renderText(skia, text, style), key);
      } catch (thrown) {
        return this.#fail(`Cannot draw the text: ${messageOf(thrown)}`);
      }
    }
    this.source.recover();
  }

  #load(): void {
    this.#loading ??= Promise.all([
      loadSkia(),
      import("./render_text.ts").then((module) => renderer = module),
    ])
      .then(() => this.#draw(), (thrown) => this.#fail(`Cannot draw text: ${messageOf(thrown)}`))
      .finally(() => this.#loading = undefined);
  }

  #fail(reason: string): void {
    this.#show(NOTHING, "");
    this.source.fail(reason);
  }

  #show(rendered: RenderedText, key: string): void {
    [this.rendered, this.#drawn] = [rendered, key];
    this.texture.show(rendered.ink?.frame ?? null);
  }
}

function finalText(raw: string, { lastLines, transform }: Wording): string {
  // Editors end a file with a line break, which is not a line.
  const whole = String(raw).replace(/\r\n?/g, "\n").replace(/\n$|\0/g, "");
  const text = lastLines === undefined
    ? whole.slice(0, LIMITS.textCharacters)
    : whole.slice(-LIMITS.textCharacters).split("\n").slice(-Math.max(1, lastLines)).join("\n");
  return (transform?.(text) ?? text).toWellFormed();
}

/** What the definitions of all text types have in common. */
export const TEXT_CALLBACKS = {
  icon_type: OBS_ICON_TYPE_TEXT,
  create: (source: Source) => new ShownText(source),
  destroy: (text) => text.close(),
  prepare: (text, until) => text.prepare(until),
  get_width: ({ rendered }) => rendered.width,
  get_height: ({ rendered }) => rendered.height,
  video_version: ({ rendered }) => rendered,
  video_render: ({ texture, rendered: { ink } }) => drawTexture(texture, { x: ink?.x, y: ink?.y }),
} satisfies Partial<SourceDefinition<object, ShownText>>;
