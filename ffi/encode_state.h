// What the parts of the encoder share.
#ifndef SHOWRUNNER_ENCODE_STATE_H
#define SHOWRUNNER_ENCODE_STATE_H

#include "encode.h"

#include <libavcodec/avcodec.h>
#include <libswresample/swresample.h>
#include <libswscale/swscale.h>

struct sr_encoder {
  AVCodecContext *context;
  enum AVPixelFormat input_format;
  struct SwsContext *repacker; // if the codec takes another pixel format than the input's
  AVFrame *repacked;
  SwrContext *sample_converter;
  AVPacket **packets;
  int packet_count;
};

// Frees the packets of the last call.
void sr_drop_packets(sr_encoder *encoder);

// Fills an empty frame with `input`, in the form that the codec takes.
int sr_take_picture(sr_encoder *encoder, sr_encoder_input *input, AVFrame *frame);
int sr_take_sound(sr_encoder *encoder, const sr_encoder_input *input, int64_t offset, AVFrame *frame);

// Opens a device, and on it a pool of surfaces of `surface_format` that hold pictures of `format`.
int sr_open_surfaces(AVBufferRef **result, const char *device_type, const char *device,
                     enum AVPixelFormat surface_format, enum AVPixelFormat format, int width, int height);

// Replaces a picture in memory with its copy on one of those surfaces.
int sr_upload(AVBufferRef *surfaces, AVFrame *frame);

#endif
