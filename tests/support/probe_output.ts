import * as obs from "../../mod.ts";

/**
 * Registers a type of output in the manner of libobs, and makes one. It keeps what it is given in `taken`,
 * and its signals in `heard`. An encoded one has x264 with B-frames, and AAC.
 */
export function probeOutput(flags, members = {}) {
  const [taken, heard] = [{ packets: [], video: [], audio: [], starts: [], stops: [] }, []];
  const id = `probe_${crypto.randomUUID()}`;
  obs.obs_register_output({
    id,
    flags,
    create: (_, output) => output,
    start(output) {
      taken.starts.push(obs.os_gettime_ns() / 1e9);
      return obs.obs_output_can_begin_data_capture(output, 0) &&
        obs.obs_output_initialize_encoders(output, 0) &&
        obs.obs_output_begin_data_capture(output, 0);
    },
    stop(output, ts) {
      taken.stops.push(ts / 1e9);
      obs.obs_output_end_data_capture(output);
    },
    encoded_packet: (_, packet) => taken.packets.push(packet && { ...packet, at: obs.os_gettime_ns() / 1e9 }),
    raw_video: (_, frame) => taken.video.push({ ...frame, data: frame.data.map((plane) => plane.slice()) }),
    raw_audio: (_, audio) => taken.audio.push({ ...audio, data: audio.data.map((plane) => plane.slice()) }),
    raw_audio2: (_, mix, audio) =>
      taken.audio.push({ ...audio, mix, data: audio.data.map((plane) => plane.slice()) }),
    ...members,
  });
  const output = obs.obs_output_create(id, "probe", null, null);
  if (flags & obs.OBS_OUTPUT_ENCODED) {
    using video = obs.Encoder.video("obs_x264", "video", { keyint_sec: 1, rate_control: "CRF" });
    using audio = obs.Encoder.audio("ffmpeg_aac", "audio");
    obs.obs_output_set_video_encoder(output, video);
    obs.obs_output_set_audio_encoder(output, audio, 0);
  }
  obs.obs_output_get_signal_handler(output).connectAll((name, { values }) =>
    heard.push([name, values.timeout_sec ?? values.code ?? []].flat().join(" "))
  );
  const pictures = () => taken.packets.filter((packet) => packet?.type === obs.OBS_ENCODER_VIDEO);
  return { id, output, taken, heard, pictures, [Symbol.dispose]: () => obs.obs_output_release(output) };
}
