// Turns the caller's pictures and sound into FFmpeg's frames.
#include <libavutil/imgutils.h>

#include "encode_state.h"

static void give_back(void *input, uint8_t *data) {
  (void)data;
  ((sr_encoder_input *)input)->borrowed--;
}

// A frame with buffers of its own is one that FFmpeg refers to instead of copying.
static int borrow(sr_encoder *encoder, sr_encoder_input *input, AVFrame *frame) {
  frame->format = encoder->input_format;
  frame->width = encoder->context->width;
  frame->height = encoder->context->height;
  ptrdiff_t strides[4];
  for (int plane = 0; plane < 4; plane++) {
    frame->data[plane] = (uint8_t *)(intptr_t)input->data[plane];
    strides[plane] = frame->linesize[plane] = (int)input->linesize[plane];
  }
  size_t sizes[4];
  int code = av_image_fill_plane_sizes(sizes, frame->format, frame->height, strides);
  if (code < 0) return code;
  // One for each plane: an upload takes a lone buffer to hold them all, and planes may lie far apart.
  for (int plane = 0; plane < 4 && sizes[plane]; plane++) {
    frame->buf[plane] =
        av_buffer_create(frame->data[plane], sizes[plane], give_back, input, AV_BUFFER_FLAG_READONLY);
    if (!frame->buf[plane]) return AVERROR(ENOMEM);
    input->borrowed++;
  }
  return 0;
}

static int repack(sr_encoder *encoder, AVFrame *frame) {
  AVFrame *target = encoder->repacked;
  int code = av_frame_make_writable(target);
  if (code < 0) return code;
  code = sws_scale(encoder->repacker, (const uint8_t *const *)frame->data, frame->linesize, 0, frame->height,
                   target->data, target->linesize);
  av_frame_unref(frame);
  return code < 0 ? code : av_frame_ref(frame, target);
}

static int mark_regions(const sr_encoder_input *input, AVFrame *frame) {
  size_t size = input->region_count * sizeof(AVRegionOfInterest);
  AVFrameSideData *side = av_frame_new_side_data(frame, AV_FRAME_DATA_REGIONS_OF_INTEREST, size);
  if (!side) return AVERROR(ENOMEM);
  for (int i = 0; i < input->region_count; i++) {
    const sr_region *region = &input->regions[i];
    ((AVRegionOfInterest *)side->data)[i] = (AVRegionOfInterest){
        .self_size = sizeof(AVRegionOfInterest),
        .top = (int)region->top,
        .bottom = (int)region->bottom,
        .left = (int)region->left,
        .right = (int)region->right,
        .qoffset = {(int)-region->priority, 1000},
    };
  }
  return 0;
}

int sr_take_picture(sr_encoder *encoder, sr_encoder_input *input, AVFrame *frame) {
  const AVCodecContext *context = encoder->context;
  int code = borrow(encoder, input, frame);
  if (code >= 0 && encoder->repacker) code = repack(encoder, frame);
  if (code >= 0 && context->hw_frames_ctx) code = sr_upload(context->hw_frames_ctx, frame);
  if (code >= 0 && input->region_count > 0) code = mark_regions(input, frame);
  frame->pict_type = input->keyframe ? AV_PICTURE_TYPE_I : AV_PICTURE_TYPE_NONE;
  frame->quality = context->global_quality;
  frame->color_range = context->color_range;
  frame->color_primaries = context->color_primaries;
  frame->color_trc = context->color_trc;
  frame->colorspace = context->colorspace;
  return code;
}

int sr_take_sound(sr_encoder *encoder, const sr_encoder_input *input, int64_t offset, AVFrame *frame) {
  const AVCodecContext *context = encoder->context;
  const uint8_t *channels[64] = {0}; // as many as libswresample may look at
  for (int i = 0; i < 8; i++) channels[i] = (const uint8_t *)(intptr_t)(input->data[i] + offset * sizeof(float));
  frame->format = context->sample_fmt;
  frame->sample_rate = context->sample_rate;
  frame->nb_samples = (int)FFMIN(input->count - offset, context->frame_size ? context->frame_size : INT_MAX);
  int code = av_channel_layout_copy(&frame->ch_layout, &context->ch_layout);
  if (code >= 0) code = av_frame_get_buffer(frame, 0);
  if (code < 0) return code;
  return swr_convert(encoder->sample_converter, frame->data, frame->nb_samples, channels, frame->nb_samples);
}
