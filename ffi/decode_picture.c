// Hands out the decoder's own picture where the engine can use it, and a converted one where not.
#include <libavutil/hwcontext.h>
#include <libavutil/mastering_display_metadata.h>
#include <libavutil/pixdesc.h>

#include "decode.h"

// The JPEG formats are the ordinary ones at full range.
static enum AVPixelFormat without_range(enum AVPixelFormat format) {
  switch (format) {
    case AV_PIX_FMT_YUVJ420P: return AV_PIX_FMT_YUV420P;
    case AV_PIX_FMT_YUVJ422P: return AV_PIX_FMT_YUV422P;
    case AV_PIX_FMT_YUVJ444P: return AV_PIX_FMT_YUV444P;
    case AV_PIX_FMT_YUVJ440P: return AV_PIX_FMT_YUV440P;
    case AV_PIX_FMT_YUVJ411P: return AV_PIX_FMT_YUV411P;
    default: return format;
  }
}

static int is_rgb(enum AVPixelFormat format) {
  return (av_pix_fmt_desc_get(format)->flags & (AV_PIX_FMT_FLAG_RGB | AV_PIX_FMT_FLAG_PAL)) != 0;
}

static int is_full_range(const AVFrame *frame) {
  if (is_rgb(frame->format) || (int)without_range(frame->format) != frame->format) return 1;
  if (frame->color_range != AVCOL_RANGE_UNSPECIFIED) return frame->color_range == AVCOL_RANGE_JPEG;
  return av_pix_fmt_desc_get(frame->format)->nb_components < 3;
}

static int peak_nits(const AVFrame *frame) {
  const AVFrameSideData *side = av_frame_get_side_data(frame, AV_FRAME_DATA_CONTENT_LIGHT_LEVEL);
  const AVContentLightMetadata *light = side ? (void *)side->data : NULL;
  if (light && light->MaxCLL) return light->MaxCLL;
  side = av_frame_get_side_data(frame, AV_FRAME_DATA_MASTERING_DISPLAY_METADATA);
  const AVMasteringDisplayMetadata *display = side ? (void *)side->data : NULL;
  return display && display->has_luminance && display->max_luminance.den ? av_q2d(display->max_luminance) : 0;
}

// The index of the engine's format that loses least. RGB stays RGB and YUV stays YUV, so the tags hold.
static int choose_format(const SrDecoder *decoder, enum AVPixelFormat stored, int turning) {
  enum AVPixelFormat best = AV_PIX_FMT_NONE;
  int index = 0, alpha = (av_pix_fmt_desc_get(stored)->flags & AV_PIX_FMT_FLAG_ALPHA) != 0;
  for (int i = 0; decoder->formats[i] != AV_PIX_FMT_NONE; i++) {
    enum AVPixelFormat format = decoder->formats[i];
    const AVPixFmtDescriptor *layout = av_pix_fmt_desc_get(format);
    if (is_rgb(format) != is_rgb(stored) || (turning && layout->log2_chroma_w != layout->log2_chroma_h)) {
      continue;
    }
    if (format == stored) return i;
    best = av_find_best_pix_fmt_of_2(best, format, stored, alpha, NULL);
    if (best == format) index = i;
  }
  return index;
}

static int convert(SrDecoder *decoder, const AVFrame *from, AVFrame *to) {
  decoder->scaler =
      sws_getCachedContext(decoder->scaler, from->width, from->height, without_range(from->format), to->width,
                           to->height, to->format, SWS_BICUBIC, NULL, NULL, NULL);
  if (!decoder->scaler) return AVERROR(ENOSYS);
  int code = av_frame_get_buffer(to, 0);
  if (code < 0) return code;
  return sws_scale(decoder->scaler, (const uint8_t *const *)from->data, from->linesize, 0, from->height,
                   to->data, to->linesize);
}

// Puts `next` in the place of `*frame`.
static int replace(AVFrame **frame, AVFrame *next, int code) {
  av_frame_free(frame);
  *frame = next;
  return code;
}

static int make_usable(SrDecoder *decoder, AVFrame **frame, SrDecoded *out) {
  if (decoder->width <= 0 || decoder->height <= 0) {
    decoder->width = (*frame)->width;
    decoder->height = (*frame)->height;
  }
  int code, resizing = decoder->width != (*frame)->width || decoder->height != (*frame)->height;
  out->matrix = (*frame)->colorspace;
  out->transfer = (*frame)->color_trc;
  out->peak_nits = peak_nits(*frame);
  AVFrame *next;
  if ((*frame)->hw_frames_ctx) {
    if (!(next = av_frame_alloc())) return AVERROR(ENOMEM);
    next->color_range = (*frame)->color_range;
    if ((code = replace(frame, next, av_hwframe_transfer_data(next, *frame, 0))) < 0) return code;
  }
  out->full_range = is_full_range(*frame);

  SrOrientation orientation = decoder->orientation;
  int turning = orientation.transpose || orientation.mirror_x || orientation.mirror_y;
  enum AVPixelFormat stored = without_range((*frame)->format);
  out->format = choose_format(decoder, stored, turning);
  if (decoder->formats[out->format] != stored || resizing || (*frame)->linesize[0] < 0) {
    if (!(next = av_frame_alloc())) return AVERROR(ENOMEM);
    next->format = decoder->formats[out->format];
    next->width = decoder->width;
    next->height = decoder->height;
    if ((code = replace(frame, next, convert(decoder, *frame, next))) < 0) return code;
  }
  if (!turning) return 0;
  if (!(next = av_frame_alloc())) return AVERROR(ENOMEM);
  return replace(frame, next, sr_turn_upright(*frame, orientation, next));
}

static int64_t duration_of(SrDecoder *decoder, const AVFrame *frame) {
#if LIBAVUTIL_VERSION_MAJOR >= 58
  int64_t ticks = frame->duration;
#else
  int64_t ticks = frame->pkt_duration;
#endif
  AVRational rate = av_guess_frame_rate(decoder->file, decoder->stream, NULL);
  int64_t usual = rate.num > 0 && rate.den > 0 ? av_rescale_q(1, av_inv_q(rate), SR_NANOSECONDS) : 40000000;
  int64_t stated = av_rescale_q(ticks, decoder->stream->time_base, SR_NANOSECONDS);
  // Matroska and FLV round to milliseconds.
  return ticks <= 0 || FFABS(stated - usual) <= 1000000 ? usual : stated;
}

int sr_read_picture(SrDecoder *decoder, SrDecoded *out) {
  AVFrame *frame;
  int code = sr_decode_frame(decoder, &frame, &out->time);
  if (code < 0) return code;
  out->duration = duration_of(decoder, frame);
  decoder->next_time = out->time + out->duration;
  if ((code = make_usable(decoder, &frame, out)) < 0) return replace(&frame, NULL, code);
  out->frame = (intptr_t)frame;
  out->width = frame->width;
  out->height = frame->height;
  for (int i = 0; i < 4; i++) {
    out->data[i] = (intptr_t)frame->data[i];
    out->linesize[i] = frame->linesize[i];
  }
  return 0;
}
