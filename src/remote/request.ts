import type { Canvas } from "../core/canvas/canvas.ts";
import type { Output } from "../core/output/output.ts";
import { core } from "../core/running.ts";
import { Scene } from "../core/scene/scene.ts";
import type { SceneItem } from "../core/scene/scene_item.ts";
import type { Source } from "../core/source/source.ts";
import { OBS_SOURCE_TYPE_INPUT } from "../core/source/source_flags.ts";
import type { Frontend } from "../studio/frontend/frontend.ts";
import type { Studio } from "../studio/studio.ts";
import { Fields } from "./fields.ts";
import { demand } from "./protocol.ts";
import type { Show } from "./show.ts";

/** Whoever sent a request. */
export interface Client {
  readonly show: Show;
  /** How many messages have gone each way. */
  readonly traffic: { incoming: number; outgoing: number };
  /** Aborts when it has gone. */
  readonly ended: AbortSignal;
}

/** Translates one type of request, and gives the data of its response. */
export type Handler = (request: RemoteRequest) => object | void | Promise<object | void>;
export type Handlers = Record<string, Handler>;

/** A request's fields, and the objects that they name. */
export class RemoteRequest extends Fields {
  /** `execution` is the `Execution` of its batch. */
  constructor(data: unknown, readonly client: Client, readonly execution: number) {
    super(data);
  }

  get studio(): Studio {
    return this.client.show.studio;
  }

  get frontend(): Frontend {
    return this.studio.frontend;
  }

  /** The canvas of `canvasUuid`, or else the main one. */
  canvas(): Canvas {
    const uuid = this.optional("canvasUuid")?.string();
    const canvas = uuid ? core().canvases.findByUuid(uuid) : this.studio.canvas;
    demand(canvas && !canvas.removed, "ResourceNotFound", `No canvas has the UUID "${uuid}"`);
    return canvas;
  }

  /** The input or scene of `<prefix>Name` or `<prefix>Uuid`. */
  source(prefix = "source"): Source {
    const field = this.either(`${prefix}Uuid`, `${prefix}Name`);
    const [key, { sources }] = [this.field(field).string(), core()];
    const named = field.endsWith("Name");
    // Scenes have names of their own, which an input may share.
    const kinds = [sources.named, this.canvas().scenes];
    const [first, second] = /scene/i.test(prefix) ? kinds.reverse() : kinds;
    const source = named ? first.find(key) ?? second.find(key) : sources.findByUuid(key);
    demand(
      source && !source.removed,
      "ResourceNotFound",
      `No source has the ${named ? "name" : "UUID"} "${key}"`,
    );
    return source;
  }

  input(): Source {
    const source = this.source("input");
    demand(source.type === OBS_SOURCE_TYPE_INPUT, "InvalidResourceType", `The ${source} is not an input`);
    return source;
  }

  scene(wanted: "scene" | "group" | "scene or group" = "scene", prefix = "scene"): Scene {
    const source = this.source(prefix);
    const fits = source instanceof Scene && wanted.includes(source.isGroup ? "group" : "scene");
    demand(fits, "InvalidResourceType", `The ${source} is not a ${wanted}`);
    return source;
  }

  item(): SceneItem {
    const [scene, id] = [this.scene("scene or group"), this.field("sceneItemId").integer(0)];
    const item = scene.items.find((each) => each.id === id);
    demand(item, "ResourceNotFound", `The scene "${scene.name}" has no item with the id ${id}`);
    return item;
  }

  filter(): Source {
    const [source, name] = [this.source(), this.field("filterName").string()];
    const filter = source.filters.find(name);
    demand(filter, "ResourceNotFound", `The ${source} has no filter "${name}"`);
    return filter;
  }

  output(): Output {
    const name = this.field("outputName").string();
    const output = core().outputs.named.find(name);
    demand(output, "ResourceNotFound", `No output has the name "${name}"`);
    return output;
  }

  /** A field that names a new input or scene. */
  freeName(field: string, canvas: Canvas = this.canvas()): string {
    const name = this.field(field).string();
    const taken = core().sources.named.find(name) ?? canvas.scenes.find(name);
    demand(!taken, "ResourceAlreadyExists", `A source has the name "${name}" already`);
    return name;
  }

  /** Lays the settings in a field over those of a source, or, with `overlay: false`, puts them in their place. */
  applySettings(field: string, source: Source): void {
    const settings = this.field(field).object();
    if (this.optional("overlay")?.boolean() ?? true) source.update(settings);
    else source.reset(settings);
  }

  requireStudioMode(): void {
    demand(this.frontend.desk.studioMode, "StudioModeNotActive", "Studio mode is off");
  }
}
