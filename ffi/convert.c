// Conversions of size, pixel format and YUV matrix, through libswscale.
#include <libavutil/opt.h>
#include <libavutil/pixdesc.h>
#include <libswscale/swscale.h>

struct shape {
  int32_t width, height, matrix, full_range;
};

struct planes {
  uint8_t *data[4];
  int64_t stride[4];
};

static const int *coefficients(const struct shape *shape) {
  return sws_getCoefficients(shape->matrix == 601    ? SWS_CS_ITU601
                             : shape->matrix == 2020 ? SWS_CS_BT2020
                                                     : SWS_CS_ITU709);
}

struct SwsContext *sr_converter_open(const char *from_format, const struct shape *from, const char *to_format,
                                     const struct shape *to, const char *flags) {
  struct SwsContext *context = sws_alloc_context();
  if (!context) return NULL;
  av_opt_set_int(context, "srcw", from->width, 0);
  av_opt_set_int(context, "srch", from->height, 0);
  av_opt_set_int(context, "src_format", av_get_pix_fmt(from_format), 0);
  av_opt_set_int(context, "src_range", from->full_range, 0);
  av_opt_set_int(context, "dstw", to->width, 0);
  av_opt_set_int(context, "dsth", to->height, 0);
  av_opt_set_int(context, "dst_format", av_get_pix_fmt(to_format), 0);
  av_opt_set_int(context, "dst_range", to->full_range, 0);
  if (av_opt_set(context, "sws_flags", flags, 0) < 0 || sws_init_context(context, NULL, NULL) < 0) {
    sws_freeContext(context);
    return NULL;
  }
  // Its result is no guide: it also reports failure when two YUV formats need no change of matrix.
  sws_setColorspaceDetails(context, coefficients(from), from->full_range, coefficients(to), to->full_range, 0,
                           1 << 16, 1 << 16);
  return context;
}

void sr_converter_run(struct SwsContext *context, const struct planes *from, const struct planes *to,
                      int32_t height) {
  int from_stride[4], to_stride[4];
  for (int i = 0; i < 4; i++) {
    from_stride[i] = (int)from->stride[i];
    to_stride[i] = (int)to->stride[i];
  }
  sws_scale(context, (const uint8_t *const *)from->data, from_stride, 0, height, to->data, to_stride);
}

void sr_converter_close(struct SwsContext *context) { sws_freeContext(context); }
