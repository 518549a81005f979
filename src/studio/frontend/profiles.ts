import { dirname, join, resolve } from "node:path";
import { writeAtomically } from "../../base/atomic_write.ts";
import { exists } from "../../base/exists.ts";
import { namesIn } from "../../base/names_in.ts";
import { Refusal } from "../../base/refusal.ts";
import type { VideoInfo } from "../../core/canvas/video_info.ts";
import { core } from "../../core/running.ts";
import type { Service } from "../../core/service/service.ts";
import { resizing } from "../collection/coordinates.ts";
import { Profile } from "../profile/profile.ts";
import type { Studio } from "../studio.ts";
import type { Emit } from "./frontend_events.ts";
import { assertNewName, freePath, readShelf, takeFromShelf } from "./shelf.ts";

/** The files of a profile. Its folder may hold others, such as recordings, which are never copied or deleted. */
const FILES = ["basic.ini", "service.json", "streamEncoder.json", "recordEncoder.json"];

/** The profiles in one folder, and the streaming service of the present one. */
export class Profiles {
  #folder?: string;
  #untitled?: Profile;
  #service?: { of: Profile; service: Service | null };

  /**
   * The `Frontend` makes it.
   * @ignore
   */
  constructor(private readonly studio: Studio, private readonly emit: Emit) {}

  /** Where they are. Unless set, it is the folder above the loaded profile, or else `profiles`. */
  get folder(): string {
    const { profile } = this.studio;
    return this.#folder ?? (profile ? dirname(profile.folder) : resolve("profiles"));
  }

  set folder(folder: string) {
    this.#folder = resolve(folder);
  }

  /** The loaded profile. Without one it is "Untitled": OBS's defaults, with the canvas's size and rate. */
  get current(): Profile {
    return this.studio.profile ?? (this.#untitled ??= this.#blank("Untitled"));
  }

  /** The names of all, the present one included. */
  get names(): string[] {
    return [...new Set([...this.#shelf.keys(), this.current.name])];
  }

  /** Where the stream goes: what was set since the profile was loaded, or else the profile's own. */
  get service(): Service | null {
    if (this.#service?.of !== this.current) {
      using service = this.current.createService();
      this.service = service;
    }
    return this.#service!.service;
  }

  set service(service: Service | null) {
    const previous = this.#service?.service;
    this.#service = { of: this.current, service: service?.hold() ?? null };
    previous?.drop();
  }

  /** Writes the service to the profile's folder. */
  saveService(): void {
    if (!this.service) throw new Refusal("Cannot save the streaming service: there is none");
    if (!exists(join(this.current.folder, "basic.ini"))) this.current.config.save();
    this.current.saveService(this.service);
  }

  /** Loads the one of that name. */
  switchTo(name: string): void {
    if (name !== this.current.name) this.studio.loadProfile(takeFromShelf(this.#shelf, "profile", name));
  }

  /** Makes a profile of defaults, with the canvas's size and rate, and loads it. */
  create(name: string): void {
    assertNewName(this.names, "profile", name);
    this.#add(this.#blank(name));
  }

  /** Makes a copy of the present profile, and loads it. */
  duplicate(name: string): void {
    assertNewName(this.names, "profile", name);
    const [original, folder] = [this.current, freePath(this.folder, name)];
    Deno.mkdirSync(folder, { recursive: true });
    for (const file of FILES.filter((each) => exists(join(original.folder, each)))) {
      Deno.copyFileSync(join(original.folder, file), join(folder, file));
    }
    // With the changes that have not been saved.
    writeAtomically(join(folder, "basic.ini"), original.config.stringify());
    const copy = Profile.read(folder);
    copy.config.set("General", "Name", name);
    this.#add(copy);
  }

  /** Deletes a profile's files. If it is the present one, another is loaded first. */
  delete(name: string): void {
    const shelf = this.#shelf;
    const folder = takeFromShelf(shelf, "profile", name);
    if (name === this.current.name) {
      const other = [...shelf.keys()].find((each) => each !== name);
      if (!other) throw new Refusal(`Cannot delete the profile "${name}": it is the only one`);
      this.switchTo(other);
    }
    const own = FILES.flatMap((file) => [file, `${file}.bak`]);
    const present = namesIn(folder);
    for (const file of present.filter((each) => own.includes(each))) Deno.removeSync(join(folder, file));
    if (present.every((each) => own.includes(each))) Deno.removeSync(folder);
    this.emit("profile_list_changed");
  }

  /** Gives the engine the picture and sound that the profile's `config` has now. It refuses while an output runs. */
  resetVideo(): void {
    resizing(this.studio.collection, () => this.current.apply());
  }

  /** Changes the canvas's size or rate, and notes that in the profile's `config`. It refuses while an output runs. */
  changeVideo(changes: Partial<VideoInfo>): void {
    const { collection, canvas } = this.studio;
    resizing(
      collection,
      () => canvas.resetVideo({ ...canvas.video?.info ?? this.current.video, ...changes }),
    );
    this.#noteVideo(this.current);
  }

  /** @ignore */
  close(): void {
    this.#service?.service?.drop();
    this.#service = undefined;
  }

  #add(profile: Profile): void {
    profile.config.save();
    this.emit("profile_list_changed");
    this.studio.loadProfile(profile);
  }

  #blank(name: string): Profile {
    const profile = Profile.blank(freePath(this.folder, name));
    profile.config.set("General", "Name", name);
    this.#noteVideo(profile);
    return profile;
  }

  #noteVideo(profile: Profile): void {
    const video = core().canvases.main.video?.info;
    const values = video && {
      BaseCX: video.base_width,
      BaseCY: video.base_height,
      OutputCX: video.output_width,
      OutputCY: video.output_height,
      FPSType: 2,
      FPSNum: video.fps_num,
      FPSDen: video.fps_den,
    };
    for (const [key, value] of Object.entries(values ?? {})) profile.config.set("Video", key, value);
  }

  get #shelf(): Map<string, string> {
    return readShelf(this.folder, (path) => Profile.read(path).name);
  }
}
