// Puts pictures on a device, for the encoders that cannot read main memory.
#include "encode_state.h"

#include <libavutil/hwcontext.h>

int sr_open_surfaces(AVBufferRef **result, const char *device_type, const char *device,
                     enum AVPixelFormat surface_format, enum AVPixelFormat format, int width, int height) {
  AVBufferRef *opened = NULL;
  int code = av_hwdevice_ctx_create(&opened, av_hwdevice_find_type_by_name(device_type), device, NULL, 0);
  if (code < 0) return code;
  *result = av_hwframe_ctx_alloc(opened);
  av_buffer_unref(&opened);
  if (!*result) return AVERROR(ENOMEM);

  // No initial size, so that the pool grows to whatever the encoder holds back.
  AVHWFramesContext *surfaces = (AVHWFramesContext *)(*result)->data;
  surfaces->format = surface_format;
  surfaces->sw_format = format;
  surfaces->width = width;
  surfaces->height = height;
  code = av_hwframe_ctx_init(*result);
  if (code < 0) av_buffer_unref(result);
  return code;
}

int sr_upload(AVBufferRef *surfaces, AVFrame *frame) {
  AVFrame *surface = av_frame_alloc();
  if (!surface) return AVERROR(ENOMEM);
  int code = av_hwframe_get_buffer(surfaces, surface, 0);
  if (code >= 0) code = av_hwframe_transfer_data(surface, frame, 0);
  if (code >= 0) {
    av_frame_unref(frame);
    av_frame_move_ref(frame, surface);
  }
  av_frame_free(&surface);
  return code;
}
