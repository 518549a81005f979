import assert from "node:assert/strict";
import { basename, dirname, join } from "node:path";
import { Profile, VIDEO_FORMAT_I420, VIDEO_RANGE_FULL } from "../../../mod.ts";
import { redact } from "../../../src/base/secrets.ts";
import { inspect } from "../../support/inspect_media.ts";
import { logged } from "../../support/logged.ts";
import { offlineStudio } from "../../support/offline_studio.ts";
import { scratch } from "../../support/scratch.ts";
import { TEXT_ENCODINGS } from "../../support/text_encodings.ts";

const SMALL = "[Video]\nBaseCX=320\nBaseCY=180\n";

function profileFolder(ini, files = {}) {
  const folder = scratch();
  Deno.writeTextFileSync(join(folder, "basic.ini"), ini);
  for (const [name, value] of Object.entries(files)) {
    Deno.writeTextFileSync(join(folder, name), JSON.stringify(value));
  }
  return folder;
}

async function recorded(studio, ...target) {
  const recording = await studio.record(...target);
  await studio.sleep(400);
  await recording.stop();
  return { path: recording.path, ...await inspect(recording.path) };
}

Deno.test("an Advanced profile decides a recording's name, size, rate, encoder and tracks", async () => {
  const videos = scratch();
  const folder = profileFolder(
    `${SMALL}OutputCX=160\nOutputCY=90\nFPSCommon=25 PAL\nColorFormat=I420\nColorRange=Full
[Audio]\nSampleRate=44100\nChannelSetup=Mono
[Output]\nMode=Advanced\nFilenameFormatting=%CCYY/my talk %CCYY
[AdvOut]\nRecFilePath=${videos}\nRecFormat=flv\nRecFormat2=hybrid_mp4\nRecFileNameWithoutSpace=true
RecEncoder=obs_x264\nRecAudioEncoder=CoreAudio_AAC\nRecTracks=5\nRecRescaleFilter=3\nRecRescaleRes=128x72`,
    { "recordEncoder.json": { rate_control: "CRF", crf: 30, profile: "baseline" } },
  );
  await using studio = await offlineStudio({ width: 64, height: 64 });
  const profile = studio.loadProfile(folder);
  const { base_width, output_width, output_format, range } = studio.canvas.video.info;
  assert.deepEqual([base_width, output_width, output_format, range], [
    320,
    160,
    VIDEO_FORMAT_I420,
    VIDEO_RANGE_FULL,
  ]);
  assert.deepEqual(profile.recordingOptions().tracks, [0, 2]);

  const { path, streams: [video, ...audio] } = await recorded(
    studio,
    profile.recordingPath(),
  );
  assert.match(path.slice(videos.length), /^\/(\d{4})\/my_talk_\1\.mp4$/);
  assert.deepEqual([video.width, video.profile, video.packets.length], [128, "Constrained Baseline", 10]);
  assert.deepEqual(audio.map((track) => `${track.codec_name} ${track.sample_rate} ${track.channels}`), [
    "aac 44100 1",
    "aac 44100 1",
  ]);
});

Deno.test("an encoder that this machine lacks is replaced with one warning, and keeps its bitrate", async () => {
  using log = logged();
  await using studio = await offlineStudio();
  const profile = studio.loadProfile(
    profileFolder(`${SMALL}[Output]\nMode=Advanced\n[AdvOut]\nEncoder=some_card_h264`, {
      "streamEncoder.json": { bitrate: 700, preset: "p9", profile: "card" },
    }),
  );
  const { settings } = profile.recordingOptions("any.mkv").video;
  assert.deepEqual([settings.rate_control, settings.bitrate, settings.preset], ["CBR", 700, undefined]);
  assert.equal((await recorded(studio, scratch("out.mkv"))).streams[0].codec_name, "h264");
  assert.equal(log.lines.length, 1);
  assert.match(log.lines[0], /"some_card_h264" is not available on this machine, so ".+" is used instead/);
});

Deno.test("a file of the user's own gets codecs that fit it", async () => {
  using log = logged();
  await using studio = await offlineStudio();
  studio.loadProfile(profileFolder(SMALL));
  const { streams } = await recorded(studio, scratch("100%.webm"));
  assert.deepEqual(streams.map(({ codec_name }) => codec_name), ["vp9", "opus"]);
  assert.match(log.lines[0], /does not fit WebM/);
});

Deno.test("a Simple profile streams at its bitrate, and records at its quality", async () => {
  using log = logged();
  await using _ = await offlineStudio();
  const profile = Profile.read(profileFolder(String.raw`[Video]
OutputCX=1280
OutputCY=720
[Output]
DelayEnable=true
DelaySec=7
Reconnect=false
[SimpleOutput]
FilePath=C:\\Users\\someone\\Videos
VBitrate=4500
ABitrate=128
Preset=faster
RecQuality=Small
RecRB=true
RecRBTime=45`));
  const { video, audio, delay, reconnect } = profile.streamOptions();
  assert.deepEqual([video.encoder, video.settings.bitrate, video.settings.preset, audio.bitrate], [
    "obs_x264",
    4500,
    "faster",
    128,
  ]);
  assert.deepEqual([delay, reconnect], [{ seconds: 7, preserve: true }, false]);
  assert.equal(profile.recordingOptions().video.settings.crf, 21);
  assert.equal(dirname(profile.recordingPath()), Deno.cwd());
  assert.match(log.lines.join(), /"C:\\Users\\someone\\Videos" is not on this machine/);
  const { seconds, name, extension } = profile.replayBufferOptions();
  assert.deepEqual([profile.hasReplayBuffer, seconds, name, extension], [
    true,
    45,
    "Replay %CCYY-%MM-%DD %hh-%mm-%ss",
    "mkv",
  ]);
  profile.config.set("SimpleOutput", "RecQuality", "Stream");
  assert.equal(profile.recordingOptions().video.settings.bitrate, 4500);
});

Deno.test("the replay buffer and lossless recordings run as a profile says", async () => {
  const videos = scratch();
  await using studio = await offlineStudio();
  studio.loadProfile(
    profileFolder(`${SMALL}[SimpleOutput]\nFilePath=${videos}\nRecQuality=Lossless\nRecRBPrefix=Goal`),
  );
  const buffer = await studio.replayBuffer();
  await studio.sleep(300);
  const path = await buffer.save();
  assert.deepEqual([dirname(path), basename(path).slice(0, 5)], [videos, "Goal "]);
  const [video, audio] = (await inspect(path)).streams;
  assert.deepEqual([video.profile, audio.codec_name], ["High 4:4:4 Predictive", "flac"]);
});

Deno.test("every way of writing a frame rate is read", () => {
  const rates = {
    "FPSCommon=29.97": [30000, 1001],
    "FPSCommon=24 NTSC": [24000, 1001],
    "FPSCommon=50 PAL": [50, 1],
    "FPSType=1\nFPSInt=12": [12, 1],
    "FPSType=2\nFPSNum=25\nFPSDen=2": [25, 2],
  };
  for (const [lines, expected] of Object.entries(rates)) {
    const { fps_num, fps_den } = Profile.read(profileFolder(SMALL + lines)).video;
    assert.deepEqual([fps_num, fps_den], expected, lines);
  }
});

Deno.test("a profile reads the same with a BOM, CR LF or another encoding", () => {
  for (const [encoding, encode] of Object.entries(TEXT_ENCODINGS)) {
    const path = scratch("basic.ini");
    Deno.writeFileSync(path, encode(`${SMALL}[General]\nName=Hörsaal\n`));
    using log = logged();
    const { name, video } = Profile.read(dirname(path));
    assert.equal(log.lines.length, encoding === "Windows-1252" ? 1 : 0, encoding);
    assert.deepEqual([name, video.base_width, video.base_height], ["Hörsaal", 320, 180], encoding);
  }
});

Deno.test("a profile that cannot be used names the cause, and changes nothing", async () => {
  await using studio = await offlineStudio({ width: 64, height: 64 });
  const faults = {
    "": /it is no profile/,
    "[Video]\nBaseCX=1,920": /BaseCX in \[Video\] is "1,920", but must be a whole number/,
    [`${SMALL}FPSCommon=fast`]: /FPSCommon in \[Video\] is "fast"/,
    [`${SMALL}[Audio]\nChannelSetup=9.1`]: /must be one of Mono, Stereo/,
    [`${SMALL}[Audio]\nSampleRate=48`]: /48/,
  };
  for (const [ini, fault] of Object.entries(faults)) {
    assert.throws(() => studio.loadProfile(profileFolder(ini)), fault);
  }
  assert.throws(() => studio.loadProfile(scratch()), /basic.ini": there is no such file/);
  assert.deepEqual([studio.canvas.width, studio.profile], [64, null]);
});

Deno.test("a profile's service is made and saved, with its key kept private", async () => {
  await using _ = await offlineStudio();
  const settings = { server: "rtmp://example.invalid/live", key: "profile-key-1" };
  using service = Profile.read(profileFolder(SMALL, { "service.json": { type: "rtmp_custom", settings } }))
    .createService();
  assert.deepEqual([service.connectInfo.url, redact(service.connectInfo.key)], [settings.server, "***"]);

  const blank = Profile.blank(scratch("New"));
  assert.equal(blank.createService(), null);
  blank.config.save();
  blank.saveService(service);
  using copy = Profile.read(blank.folder).createService();
  assert.deepEqual([blank.name, copy.connectInfo], ["New", service.connectInfo]);
  assert.equal(Deno.statSync(join(blank.folder, "service.json")).mode & 0o777, 0o600);
});
