// Opens, retunes and closes an encoder.
#include "common.h"
#include "encode_state.h"

#include <libavutil/hwcontext.h>
#include <libavutil/opt.h>
#include <libavutil/parseutils.h>
#include <libavutil/pixdesc.h>
#include <stdlib.h>
#include <string.h>

// SVT-AV1 prints past FFmpeg's log, and only the environment quiets it.
__attribute__((constructor)) static void quiet_svt(void) {
  setenv("SVT_LOG", "1", 0);
}

static const char *next(const char *text) {
  return text + strlen(text) + 1;
}

static const char *find(const char *list, const char *key) {
  for (; *list; list = next(next(list))) {
    if (strcmp(list, key) == 0) return next(list);
  }
  return "";
}

static enum AVPixelFormat surface_format(const AVCodec *codec, const char *device_type) {
  const AVCodecHWConfig *config;
  for (int i = 0; (config = avcodec_get_hw_config(codec, i)); i++) {
    if (config->methods & AV_CODEC_HW_CONFIG_METHOD_HW_FRAMES_CTX &&
        config->device_type == av_hwdevice_find_type_by_name(device_type)) {
      return config->pix_fmt;
    }
  }
  return AV_PIX_FMT_NONE;
}

static int set_up_repacker(sr_encoder *encoder) {
  const AVCodecContext *context = encoder->context;
  encoder->repacker = sws_getContext(context->width, context->height, encoder->input_format, context->width,
                                     context->height, context->pix_fmt, SWS_BICUBIC, NULL, NULL, NULL);
  encoder->repacked = av_frame_alloc();
  if (!encoder->repacker || !encoder->repacked) return AVERROR(EINVAL);
  encoder->repacked->format = context->pix_fmt;
  encoder->repacked->width = context->width;
  encoder->repacked->height = context->height;
  return av_frame_get_buffer(encoder->repacked, 0);
}

static int set_up_pictures(sr_encoder *encoder, const char *setup, char *error) {
  AVCodecContext *context = encoder->context;
  encoder->input_format = av_get_pix_fmt(find(setup, "input"));
  context->pix_fmt = av_get_pix_fmt(find(setup, "format"));
  context->sample_aspect_ratio = (AVRational){1, 1};
  if (encoder->input_format == AV_PIX_FMT_NONE || context->pix_fmt == AV_PIX_FMT_NONE ||
      av_parse_video_size(&context->width, &context->height, find(setup, "size")) < 0 ||
      av_parse_video_rate(&context->framerate, find(setup, "rate")) < 0) {
    return sr_fail(error, AVERROR(EINVAL), "its pixel format, size or frame rate is wrong");
  }
  context->time_base = av_inv_q(context->framerate);
  int code = encoder->input_format == context->pix_fmt ? 0 : set_up_repacker(encoder);
  if (code < 0) return sr_fail(error, code, "frames cannot be made %s", find(setup, "format"));

  const char *type = find(setup, "device_type"), *device = find(setup, "device");
  if (!*type) return 0;
  enum AVPixelFormat format = context->pix_fmt;
  context->pix_fmt = surface_format(context->codec, type);
  if (context->pix_fmt == AV_PIX_FMT_NONE) {
    return sr_fail(error, AVERROR(ENOSYS), "it takes no %s device", type);
  }
  code = sr_open_surfaces(&context->hw_frames_ctx, type, *device ? device : NULL, context->pix_fmt, format,
                          context->width, context->height);
  return code < 0 ? sr_fail(error, code, "the %s device \"%s\" did not open", type, device) : 0;
}

static int set_up_sound(sr_encoder *encoder, const char *setup, char *error) {
  AVCodecContext *context = encoder->context;
  context->sample_fmt = av_get_sample_fmt(find(setup, "format"));
  context->sample_rate = atoi(find(setup, "rate"));
  context->time_base = (AVRational){1, context->sample_rate};
  int code = av_channel_layout_from_string(&context->ch_layout, find(setup, "layout"));
  if (code >= 0 && context->ch_layout.nb_channels > 8) code = AVERROR(EINVAL);
  if (code >= 0) {
    code = swr_alloc_set_opts2(&encoder->sample_converter, &context->ch_layout, context->sample_fmt,
                               context->sample_rate, &context->ch_layout, AV_SAMPLE_FMT_FLTP,
                               context->sample_rate, 0, NULL);
  }
  if (code >= 0) code = swr_init(encoder->sample_converter);
  return code < 0 ? sr_fail(error, code, "its sample format, rate or layout is wrong") : 0;
}

static int open_codec(sr_encoder *encoder, const char *setup, const char *options, char *error) {
  const AVCodec *codec = avcodec_find_encoder_by_name(find(setup, "encoder"));
  if (!codec) return sr_fail(error, AVERROR_ENCODER_NOT_FOUND, "this FFmpeg was built without it");
  encoder->context = avcodec_alloc_context3(codec);
  if (!encoder->context) return sr_fail(error, AVERROR(ENOMEM), "it could not be made");
  encoder->context->thread_count = 0; // one for each core, as the ffmpeg binary has it
  int code = (codec->type == AVMEDIA_TYPE_VIDEO ? set_up_pictures : set_up_sound)(encoder, setup, error);
  if (code >= 0) code = sr_encoder_set(encoder, options, error);
  if (code < 0) return code;
  code = avcodec_open2(encoder->context, codec, NULL);
  return code < 0 ? sr_fail(error, code, "it did not open") : 0;
}

int sr_encoder_open(sr_encoder **result, const char *setup, const char *options, char *error) {
  sr_forget_complaint();
  *result = av_mallocz(sizeof **result);
  if (!*result) return sr_fail(error, AVERROR(ENOMEM), "it could not be made");
  int code = open_codec(*result, setup, options, error);
  if (code < 0) {
    sr_encoder_close(*result);
    *result = NULL;
  }
  return code;
}

int sr_encoder_set(sr_encoder *encoder, const char *options, char *error) {
  for (const char *key = options; *key; key = next(next(key))) {
    sr_forget_complaint();
    int code = av_opt_set(encoder->context, key, next(key), AV_OPT_SEARCH_CHILDREN);
    if (code < 0) return sr_fail(error, code, "it refused the option %s=%s", key, next(key));
  }
  return 0;
}

const uint8_t *sr_encoder_describe(const sr_encoder *encoder, sr_stream_info *info) {
  const AVCodecContext *context = encoder->context;
  *info = (sr_stream_info){context->extradata_size, context->has_b_frames, context->codec_tag};
  return context->extradata;
}

void sr_encoder_close(sr_encoder *encoder) {
  if (!encoder) return;
  sr_drop_packets(encoder);
  avcodec_free_context(&encoder->context);
  sws_freeContext(encoder->repacker);
  av_frame_free(&encoder->repacked);
  swr_free(&encoder->sample_converter);
  av_free(encoder);
  sr_return_memory();
}
