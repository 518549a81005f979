// Decodes a PNG in memory to straight RGBA.
#include <libavcodec/avcodec.h>
#include <libswscale/swscale.h>
#include <string.h>

static int decode(const uint8_t *bytes, int size, AVFrame *frame) {
  const AVCodec *codec = avcodec_find_decoder(AV_CODEC_ID_PNG);
  AVCodecContext *context = codec ? avcodec_alloc_context3(codec) : NULL;
  AVPacket *packet = av_packet_alloc();
  int code = context && packet ? av_new_packet(packet, size) : AVERROR(ENOMEM);
  if (code >= 0) {
    memcpy(packet->data, bytes, size);
    context->thread_count = 1;
    code = avcodec_open2(context, codec, NULL);
  }
  if (code >= 0) code = avcodec_send_packet(context, packet);
  if (code >= 0) code = avcodec_receive_frame(context, frame);
  av_packet_free(&packet);
  avcodec_free_context(&context);
  return code;
}

// `rgba` has rows without padding, and 64 spare bytes after the last. Returns less than 0 on failure.
int sr_decode_png(const uint8_t *bytes, int size, uint8_t *rgba, int width, int height) {
  AVFrame *frame = av_frame_alloc();
  int code = frame ? decode(bytes, size, frame) : AVERROR(ENOMEM);
  if (code >= 0 && (frame->width != width || frame->height != height)) code = AVERROR_INVALIDDATA;
  if (code >= 0) {
    struct SwsContext *converter = sws_getContext(width, height, frame->format, width, height, AV_PIX_FMT_RGBA,
                                                  SWS_BICUBIC | SWS_ACCURATE_RND | SWS_FULL_CHR_H_INT, NULL, NULL, NULL);
    code = converter ? sws_scale(converter, (const uint8_t *const *)frame->data, frame->linesize, 0, height,
                                 (uint8_t *[4]){rgba}, (int[4]){4 * width})
                     : AVERROR(ENOSYS);
    sws_freeContext(converter);
  }
  av_frame_free(&frame);
  return code;
}
