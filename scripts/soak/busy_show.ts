import { join } from "node:path";
import type { Source, Studio } from "../../mod.ts";
import { asFile, runFFmpeg } from "../../src/media/ffmpeg.ts";
import type { Camera } from "./loopback.ts";
import { stamp } from "./stamp.ts";

/** The show goes round in so many beats. The camera is on for the first half of them. */
export const ROUND_BEATS = 12;
const CLIP_SECONDS = 20;

/** The files that the show plays. */
export interface Props {
  clip: string;
  image: string;
}

export async function makeProps(folder: string, fps: number, sampleRate: number): Promise<Props> {
  const [clip, image] = [join(folder, "clip.mkv"), join(folder, "image.png")];
  const pattern = `-y -f lavfi -i testsrc2=128x72:r=${fps}:d=${CLIP_SECONDS}`;
  // Not at the rate of the show, so that it is resampled.
  const sound = `-f lavfi -i sine=r=${sampleRate > 16000 ? 44100 : 22050}:d=${CLIP_SECONDS}`;
  await runFFmpeg("ffmpeg", [
    ...`${pattern} ${sound} -g ${Math.ceil(fps)} -c:a mp2`.split(" "),
    asFile(clip),
  ]);
  await runFFmpeg("ffmpeg", [...`${pattern} -frames:v 1`.split(" "), asFile(image)]);
  return { clip, image };
}

/** Three scenes under the stamp. On each beat it changes scene, and replaces a guest source by a new one. */
export class BusyShow {
  beats = 0;
  /** How often the camera's picture has come on. */
  cameraReturns = 0;
  readonly #scenes;
  readonly #transitions;
  readonly #title;
  #guest?: Source;

  constructor(
    private readonly studio: Studio,
    private readonly props: Props,
    private readonly camera?: Camera,
  ) {
    // The stamp has the second mix to itself.
    studio.on("source_create", ({ source }) => source.audio.mixers = source.id === stamp.id ? 0b10 : 0b01);
    studio.canvas.channels.set(1, studio.source(stamp));

    const [wide, close, nested] = this.#scenes = ["Wide", "Close", "Nested"].map((name) =>
      studio.scene(name)
    );
    const { width, height } = studio.canvas;
    wide.add(studio.media(props.clip, { loop: true }), { fit: "canvas" });
    close.add(studio.color("#246"));
    nested.add(wide, { x: width / 4, y: height / 4, width: width / 2, height: height / 2 });
    this.#title = studio.text("", { size: height / 8 });
    for (const scene of this.#scenes) scene.add(this.#title, { x: 4, y: height * 0.8 });
    if (camera) {
      const source = studio.media(camera.url);
      source.update({ reconnect_delay_sec: 1, restart_on_activate: false });
      source.on("media_started", () => this.cameraReturns++);
      for (const scene of [wide, close]) scene.add(source, { x: width / 2, y: 16, width: width / 3 });
    }
    this.#transitions = [
      null,
      studio.transition("fade_transition"),
      studio.transition("slide_transition"),
      null,
    ];
    studio.program = wide;
  }

  /** Makes the next changes. The transition takes a quarter of the beat. */
  async beat(milliseconds: number): Promise<void> {
    const beat = this.beats++;
    const scene = this.#scenes[beat % this.#scenes.length];
    this.#title.update({ text: `Beat ${beat}` });
    this.#guest?.remove();
    this.#guest = this.#makeGuest(beat);
    scene.add(this.#guest, { x: beat % 32, y: 16, width: this.studio.canvas.width / 3 });
    const transition = this.#transitions[beat % this.#transitions.length];
    void this.studio.switchTo(scene, { transition, duration: milliseconds / 4 });
    if (beat % ROUND_BEATS < ROUND_BEATS / 2) this.camera?.switchOn();
    else await this.camera?.switchOff();
  }

  #makeGuest(beat: number): Source {
    const { studio, props } = this;
    const options = { name: `Guest ${beat}` };
    const makers = [
      () => studio.media(props.clip, options),
      () => studio.image(props.image, options),
      () => studio.text(options.name, options),
      () => studio.color(0xff000000 + beat, options),
    ];
    const guest: Source = makers[beat % makers.length]();
    if (beat % 3 === 0) studio.filter(guest, "chroma_key_filter_v2");
    if (beat % 8 === 0) studio.filter(guest, "compressor_filter");
    return guest;
  }
}
