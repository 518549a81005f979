import assert from "node:assert/strict";
import { runFFmpeg } from "../../../src/media/ffmpeg.ts";
import { VIDEO_FORMAT_I444, VIDEO_FORMAT_NV12, VIDEO_FORMAT_P010 } from "../../../src/media/video_format.ts";
import { videoRecipes } from "../../../src/plugins/encoders/catalogue.ts";
import { nested, parseOptions } from "../../../src/plugins/encoders/option_text.ts";
import { planVideo, type VideoRecipe } from "../../../src/plugins/encoders/video_recipe.ts";

/** For each option, the names that it takes as values. */
type Known = Record<string, string[]>;

function parseHelp(help: string): Known {
  const known: Known = {};
  let last: string[] = [];
  for (const line of help.split("\n")) {
    const option = line.match(/^ {0,2}-(\S+) +<(\w+)>/);
    if (option) known[option[1]] = last = ["string", "dictionary"].includes(option[2]) ? ["*"] : [];
    else if (/^ {5}\S/.test(line)) last.push(line.trim().split(" ")[0]);
  }
  return known;
}

const help = async (topic: string) => new TextDecoder().decode(await runFFmpeg("ffmpeg", ["-h", topic]));
const general = parseHelp((await help("full")).split("AVCodecContext AVOptions:")[1].split("\n\n")[0]);
// FFmpeg takes this flag, and leaves it out of its help.
general.flags.push("qscale");
const words = (table: Record<string, string>): Known =>
  Object.fromEntries(Object.entries(table).map(([name, values]) => [name, values.split(" ")]));

// For the encoders that a build may lack: the options in use, as the tables in FFmpeg's source name them.
const AMF = {
  rc: "cqp cbr vbr_peak",
  quality: "speed balanced quality",
  qp_i: "",
  qp_p: "",
  enforce_hrd: "",
  filler_data: "",
};
const FROM_SOURCE: Record<string, Known> = {
  h264_amf: words({ ...AMF, qp_b: "", profile: "main high constrained_baseline constrained_high" }),
  hevc_amf: words(AMF),
  av1_amf: words(AMF),
  h264_videotoolbox: words({ constant_bit_rate: "", profile: "baseline main high extended" }),
  hevc_videotoolbox: words({ constant_bit_rate: "", profile: "main main10" }),
  h264_v4l2m2m: {},
  hevc_v4l2m2m: {},
  av1_vaapi: words({ rc_mode: "auto CQP CBR VBR ICQ QVBR AVBR" }),
  av1_qsv: words({ forced_idr: "", preset: "veryfast faster fast medium slow slower veryslow" }),
  av1_nvenc: words({
    rc: "constqp vbr cbr",
    preset: "p1 p2 p3 p4 p5 p6 p7",
    tune: "hq ll ull lossless",
    multipass: "disabled qres fullres",
    qp: "",
    gpu: "",
    "rc-lookahead": "",
    "spatial-aq": "",
    "forced-idr": "",
  }),
};

function plan(id: string | VideoRecipe, settings = {}, format = VIDEO_FORMAT_NV12) {
  const recipe = typeof id === "string" ? videoRecipes.find((each) => each.id === id)! : id;
  const color = { matrix: "709", fullRange: false, transfer: "srgb" } as const;
  const job = { frameRate: { num: 30000, den: 1001 }, reproducible: false, regions: false };
  return planVideo(recipe, { ...recipe.defaults, ...settings }, {
    ...job,
    shape: { format, width: 1280, height: 720, color },
  });
}

/** The defaults, and then each choice that the properties offer. */
function variants({ properties }: VideoRecipe): object[] {
  return Object.entries(properties).flatMap(([key, { type, options, min, max }]) =>
    (options ?? (type === "bool" ? [true, false] : type === "int" ? [min, max] : [])).map((value) => ({
      [key]: value,
    }))
  ).concat({});
}

for (const recipe of videoRecipes) {
  Deno.test(`every option that ${recipe.id} sets is one of ${recipe.encoder}`, async () => {
    const text = await help(`encoder=${recipe.encoder}`);
    const own = text.startsWith("Encoder") ? parseHelp(text) : FROM_SOURCE[recipe.encoder];
    const formats = text.match(/Supported pixel formats: (.*)/)?.[1].split(" ");
    for (const settings of variants(recipe)) {
      for (const canvas of [VIDEO_FORMAT_NV12, VIDEO_FORMAT_P010, VIDEO_FORMAT_I444]) {
        const { options, format, device } = plan(recipe, settings, canvas);
        if (formats) assert.ok(formats.includes(device?.type ?? format), `the pixel format ${format}`);
        for (const [name, value] of Object.entries(options)) {
          const values = own[name] ?? general[name];
          assert.ok(values, `the option ${name}`);
          if (typeof value === "number" || values[0] === "*") continue;
          for (const word of value.split("+").filter(Boolean)) {
            assert.ok(values.includes(word), `${name}=${word}`);
          }
        }
      }
    }
  });
}

Deno.test("the settings that OBS stores for hardware become the options that mean the same", () => {
  const cases: [string, object, object][] = [
    ["obs_nvenc_h264_tex", { bitrate: 6000, keyint_sec: 2, preset2: "p7" }, {
      rc: "cbr",
      b: 6e6,
      maxrate: 6e6,
      g: 60,
      preset: "p7",
    }],
    ["obs_nvenc_hevc_tex", { rate_control: "cqp", cqp: 18 }, { rc: "constqp", qp: 18, profile: "main" }],
    ["obs_nvenc_av1_tex", { rate_control: "VBR", bitrate: 4000, max_bitrate: 5000 }, {
      rc: "vbr",
      b: 4e6,
      maxrate: 5e6,
    }],
    ["ffmpeg_vaapi_tex", { rate_control: "CQP", qp: 25, profile: 578 }, {
      global_quality: 25,
      profile: "constrained_baseline",
    }],
    ["obs_qsv11_v2", { target_usage: "TU7", bframes: 1 }, { preset: "veryfast", bf: 1 }],
    ["av1_texture_amf", { rate_control: "CQP", cqp: 20 }, { rc: "cqp", qp_i: 80, qp_p: 80 }],
    ["com.apple.videotoolbox.videoencoder.ave.avc", { rate_control: "CRF", quality: 60, bframes: false }, {
      global_quality: 7080,
      bf: 0,
    }],
  ];
  for (const [id, settings, expected] of cases) {
    const { options } = plan(id, settings);
    assert.deepEqual({ ...options, ...expected }, options, id);
  }
  const deep = plan("hevc_ffmpeg_vaapi_tex", { vaapi_device: "/dev/dri/renderD129" }, VIDEO_FORMAT_P010);
  assert.deepEqual([deep.format, deep.options.profile, deep.device?.path], [
    "p010le",
    "main10",
    "/dev/dri/renderD129",
  ]);
});

Deno.test("of the two names for a constant quality, the rate control's own counts", () => {
  for (const id of ["obs_x264", "ffmpeg_svt_av1"]) {
    const qualities = ["CRF", "CQP"].map((rate_control) =>
      plan(id, { rate_control, crf: 18, cqp: 30 }).options.crf
    );
    assert.deepEqual(qualities, [18, 30]);
  }
});

Deno.test("a user's options stay whole, whatever characters they hold", () => {
  const options = parseOptions("  --threads=6 no-scenecut deblock=-1:-1\n");
  assert.deepEqual(options, { threads: "6", "no-scenecut": "1", deblock: "-1:-1" });
  assert.equal(nested(options), "threads=6:no-scenecut=1:deblock=-1\\:-1");
});
