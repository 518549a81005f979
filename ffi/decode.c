// Opens one stream of a file and turns its packets into frames.
#include "decode.h"

#include <libavutil/avstring.h>
#include <libavutil/bprint.h>
#include <libavutil/cpu.h>
#include <libavutil/pixdesc.h>
#include <math.h>
#include <string.h>

#include "common.h"

// One thread decodes this many pixels of H.264 a second with time to spare. Each further one holds frames.
#define PIXELS_A_THREAD (1920.0 * 1080 * 31)
#define MOST_THREADS 8

SrDecoder *sr_decoder_create(const char *pixel_formats) {
  SrDecoder *decoder = av_mallocz(sizeof *decoder);
  if (!decoder) return NULL;
  int count = 0;
  for (const char *name = pixel_formats; *name && count < SR_MOST_FORMATS; name += strspn(name, ",")) {
    char one[32];
    size_t length = strcspn(name, ",");
    av_strlcpy(one, name, FFMIN(length + 1, sizeof one));
    decoder->formats[count++] = av_get_pix_fmt(one);
    name += length;
  }
  decoder->formats[count] = AV_PIX_FMT_NONE;
  return decoder;
}

// Makes a call that runs on another thread give up, as soon as it is out of the operating system.
void sr_decoder_abandon(SrDecoder *decoder) {
  decoder->abandoned = 1;
}

void sr_decoder_free(SrDecoder *decoder) {
  avcodec_free_context(&decoder->codec);
  avformat_close_input(&decoder->file);
  av_packet_free(&decoder->packet);
  av_frame_free(&decoder->held);
  sws_freeContext(decoder->scaler);
  av_free(decoder);
  sr_return_memory();
}

void sr_decoded_free(int64_t address) {
  AVFrame *frame = (AVFrame *)(intptr_t)address;
  av_frame_free(&frame);
}

static int is_abandoned(void *decoder) {
  return ((SrDecoder *)decoder)->abandoned;
}

// Studying a file decodes a little of each stream. For the sound's sake the costly pictures of an MP4 need not
// be, as its index has their times. Elsewhere the file's start would then come out differently for each track.
static void study_only_sound(AVFormatContext *file) {
  if (!av_match_name("mov", file->iformat->name)) return;
  AVBPrint names;
  av_bprint_init(&names, 0, AV_BPRINT_SIZE_UNLIMITED);
  void *position = NULL;
  for (const AVCodec *codec; (codec = av_codec_iterate(&position));) {
    if (codec->type == AVMEDIA_TYPE_AUDIO && av_codec_is_decoder(codec)) av_bprintf(&names, "%s,", codec->name);
  }
  av_bprint_finalize(&names, &file->codec_whitelist);
}

static int open_file(SrDecoder *decoder, const char *url, int video) {
  if (!(decoder->packet = av_packet_alloc()) || !(decoder->file = avformat_alloc_context())) {
    return AVERROR(ENOMEM);
  }
  decoder->file->interrupt_callback = (AVIOInterruptCB){is_abandoned, decoder};
  AVDictionary *options = NULL;
  // A playlist in a file must not lead to the network, and a % in a name is no pattern.
  av_dict_set(&options, "protocol_whitelist", "file", 0);
  av_dict_set(&options, "pattern_type", "none", 0);
  int code = avformat_open_input(&decoder->file, url, NULL, &options);
  av_dict_free(&options);
  if (code < 0) return code;
  if (!video) study_only_sound(decoder->file);
  return avformat_find_stream_info(decoder->file, NULL);
}

static AVStream *best_stream(AVFormatContext *file, enum AVMediaType type) {
  int index = av_find_best_stream(file, type, -1, -1, NULL, 0);
  return index < 0 ? NULL : file->streams[index];
}

static double frame_rate(AVFormatContext *file, AVStream *stream) {
  AVRational rate = av_guess_frame_rate(file, stream, NULL);
  return stream->disposition & AV_DISPOSITION_ATTACHED_PIC || !rate.den ? 0 : av_q2d(rate);
}

static int display_width(AVFormatContext *file, AVStream *stream) {
  AVRational pixel = av_guess_sample_aspect_ratio(file, stream, NULL);
  int width = stream->codecpar->width;
  // Scaling 16:9 to 854×480 leaves pixels a hair off square, which is not worth a column or a resampling.
  if (pixel.num <= 0 || pixel.den <= 0 || fabs(av_q2d(pixel) - 1) < 0.01) return width;
  return av_clipl_int32(av_rescale(width, pixel.num, pixel.den));
}

static void describe(SrDecoder *decoder, SrFileInfo *info) {
  AVFormatContext *file = decoder->file;
  AVStream *video = best_stream(file, AVMEDIA_TYPE_VIDEO), *audio = best_stream(file, AVMEDIA_TYPE_AUDIO);
  // A start just below 0 is an encoder's run-up, which the decoder drops.
  int run_up = file->start_time < 0 && file->start_time > -AV_TIME_BASE / 10;
  if (file->start_time != AV_NOPTS_VALUE && !run_up) decoder->origin = file->start_time * 1000;
  if (file->duration > 0) info->duration = file->duration * 1000;
  info->estimated = file->duration_estimation_method == AVFMT_DURATION_FROM_BITRATE;
  info->has_video = video != NULL;
  info->has_audio = audio != NULL;
  if (video) {
    decoder->width = display_width(file, video);
    decoder->height = video->codecpar->height;
    info->frames = video->nb_frames;
    if (!info->frames) info->frames = llround(info->duration / 1e9 * frame_rate(file, video));
  }
  if (audio && av_match_name("mov", file->iformat->name) && audio->duration > 0) {
    int64_t start = audio->start_time == AV_NOPTS_VALUE ? 0 : audio->start_time;
    int64_t end = av_rescale_q(start + audio->duration, audio->time_base, SR_NANOSECONDS);
    info->sound_end = end - decoder->origin;
  }
}

static const AVCodec *choose_codec(const AVStream *stream) {
  enum AVCodecID id = stream->codecpar->codec_id;
  const AVDictionaryEntry *alpha = av_dict_get(stream->metadata, "alpha_mode", NULL, 0);
  const AVCodec *codec = NULL;
  // FFmpeg's own VP8 and VP9 decoders leave the alpha channel out.
  if (alpha && !strcmp(alpha->value, "1") && (id == AV_CODEC_ID_VP8 || id == AV_CODEC_ID_VP9)) {
    codec = avcodec_find_decoder_by_name(id == AV_CODEC_ID_VP8 ? "libvpx" : "libvpx-vp9");
  }
  return codec ? codec : avcodec_find_decoder(id);
}

static int thread_count(const SrDecoder *decoder, double speed) {
  const AVCodecParameters *stream = decoder->stream->codecpar;
  double pixels = speed * stream->width * stream->height * frame_rate(decoder->file, decoder->stream);
  double effort = stream->codec_id == AV_CODEC_ID_H264 ? 1 : 2;
  return (int)av_clipd(ceil(pixels * effort / PIXELS_A_THREAD), 1, FFMIN(av_cpu_count(), MOST_THREADS));
}

static int open_codec(SrDecoder *decoder, double speed, int hardware) {
  const AVCodec *codec = choose_codec(decoder->stream);
  if (!codec) return AVERROR_DECODER_NOT_FOUND;
  if (!(decoder->codec = avcodec_alloc_context3(codec))) return AVERROR(ENOMEM);
  int code = avcodec_parameters_to_context(decoder->codec, decoder->stream->codecpar);
  if (code < 0) return code;
  decoder->codec->pkt_timebase = decoder->stream->time_base;
  decoder->codec->thread_count = thread_count(decoder, speed);
  if (hardware) sr_use_hardware(decoder->codec);
  return avcodec_open2(decoder->codec, codec, NULL);
}

static void seek(SrDecoder *decoder, int64_t time) {
  // Transport streams have no index of keyframes, and sound needs a run-up to settle.
  int64_t run_up = decoder->file->iformat->flags & AVFMT_TS_DISCONT        ? 10000000000
                   : decoder->codec->codec_type == AVMEDIA_TYPE_AUDIO ? 250000000
                                                                      : 0;
  if (time <= run_up) return;
  int64_t target = (decoder->origin + time - run_up) / 1000;
  // If this fails, reading starts at the beginning and still gets there.
  if (av_seek_frame(decoder->file, -1, target, AVSEEK_FLAG_BACKWARD) >= 0) decoder->next_time = time - run_up;
}

// Reading starts at `from` or earlier. A file that lacks the kind of stream reads as empty.
int sr_decoder_open(SrDecoder *decoder, const char *url, int video, int64_t from, double speed, int hardware,
                    SrFileInfo *info, char *error) {
  sr_forget_complaint();
  int code = open_file(decoder, url, video);
  if (code < 0) return sr_fail(error, code, "it is not a media file, or it is damaged");
  if (video) sr_return_memory();
  describe(decoder, info);
  decoder->stream = best_stream(decoder->file, video ? AVMEDIA_TYPE_VIDEO : AVMEDIA_TYPE_AUDIO);
  if (!decoder->stream) return 0;
  sr_forget_complaint();
  if ((code = open_codec(decoder, speed, hardware)) < 0) {
    return sr_fail(error, code, "its %s cannot be decoded",
                   avcodec_get_name(decoder->stream->codecpar->codec_id));
  }
  decoder->orientation = sr_orientation(decoder->stream);
  // First, because a file's index may cover another stream than this one.
  seek(decoder, from);
  for (unsigned i = 0; i < decoder->file->nb_streams; i++) {
    if (decoder->file->streams[i] != decoder->stream) decoder->file->streams[i]->discard = AVDISCARD_ALL;
  }
  return 0;
}

static void note_trouble(SrDecoder *decoder, int code) {
  if (code < 0 && code != AVERROR_EOF && !decoder->trouble) decoder->trouble = code;
}

// Sends the stream's next packet to the codec, or else the end.
static void feed(SrDecoder *decoder) {
  int code;
  while ((code = av_read_frame(decoder->file, decoder->packet)) >= 0 &&
         decoder->packet->stream_index != decoder->stream->index) {
    av_packet_unref(decoder->packet);
  }
  note_trouble(decoder, code);
  note_trouble(decoder, avcodec_send_packet(decoder->codec, code < 0 ? NULL : decoder->packet));
  av_packet_unref(decoder->packet);
}

int sr_decode_frame(SrDecoder *decoder, AVFrame **frame, int64_t *time) {
  if (!(*frame = av_frame_alloc())) return AVERROR(ENOMEM);
  int code;
  // A damaged packet costs its own frame, and no more.
  while ((code = avcodec_receive_frame(decoder->codec, *frame)) < 0) {
    if (code == AVERROR_EOF || decoder->abandoned) {
      av_frame_free(frame);
      return AVERROR_EOF;
    }
    if (code == AVERROR(EAGAIN)) feed(decoder);
    else note_trouble(decoder, code);
  }
  int64_t stamp = (*frame)->best_effort_timestamp;
  *time = stamp == AV_NOPTS_VALUE
              ? decoder->next_time
              : av_rescale_q(stamp, decoder->stream->time_base, SR_NANOSECONDS) - decoder->origin;
  decoder->delivered = 1;
  return 0;
}

// Returns 1 with the next picture or block of sound, 0 at the end, and less on failure.
int sr_decoder_read(SrDecoder *decoder, SrDecoded *out, char *error) {
  if (!decoder->stream) return 0;
  sr_forget_complaint();
  int video = decoder->codec->codec_type == AVMEDIA_TYPE_VIDEO;
  int code = video ? sr_read_picture(decoder, out) : sr_read_sound(decoder, out);
  if (code >= 0) return 1;
  if (code == AVERROR_EOF && (decoder->delivered || !decoder->trouble)) return 0;
  return sr_fail(error, code == AVERROR_EOF ? decoder->trouble : code, "its %s cannot be decoded",
                 avcodec_get_name(decoder->codec->codec_id));
}
