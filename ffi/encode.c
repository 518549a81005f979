// Sends frames to an open encoder, and gathers the packets that come out.
#include "common.h"
#include "encode_state.h"

void sr_drop_packets(sr_encoder *encoder) {
  while (encoder->packet_count > 0) av_packet_free(&encoder->packets[--encoder->packet_count]);
  av_freep(&encoder->packets);
}

static int gather_packet(sr_encoder *encoder) {
  AVPacket *packet = av_packet_alloc();
  if (!packet) return AVERROR(ENOMEM);
  int code = avcodec_receive_packet(encoder->context, packet);
  // FLAC ends with a packet that has no bytes, only news of its header.
  if (code >= 0 && packet->size > 0) {
    code = av_dynarray_add_nofree(&encoder->packets, &encoder->packet_count, packet);
    if (code >= 0) return 0;
  }
  av_packet_free(&packet);
  return code;
}

// Sends a picture, or as much sound as the codec takes at once, from `offset` on.
static int send_input(sr_encoder *encoder, sr_encoder_input *input, int64_t offset) {
  AVFrame *frame = av_frame_alloc();
  if (!frame) return AVERROR(ENOMEM);
  int code = encoder->context->codec_type == AVMEDIA_TYPE_VIDEO ? sr_take_picture(encoder, input, frame)
                                                                : sr_take_sound(encoder, input, offset, frame);
  frame->pts = input->pts + offset;
  if (code >= 0) code = avcodec_send_frame(encoder->context, frame);
  av_frame_free(&frame);
  return code;
}

int sr_encoder_send(sr_encoder *encoder, sr_encoder_input *input, char *error) {
  sr_forget_complaint();
  sr_drop_packets(encoder);
  const int block = encoder->context->codec_type == AVMEDIA_TYPE_VIDEO ? 1 : encoder->context->frame_size;
  int64_t offset = 0;
  do {
    int code = input ? send_input(encoder, input, offset) : avcodec_send_frame(encoder->context, NULL);
    if (code < 0) return sr_fail(error, code, "it refused a frame");
    do code = gather_packet(encoder);
    while (code >= 0);
    if (code != AVERROR(EAGAIN) && code != AVERROR_EOF) return sr_fail(error, code, "it could not encode a frame");
  } while (input && block > 0 && (offset += block) < input->count);
  return encoder->packet_count;
}

const uint8_t *sr_encoder_packet(const sr_encoder *encoder, int index, sr_packet_info *info) {
  const AVPacket *packet = encoder->packets[index];
  *info = (sr_packet_info){packet->size, packet->pts, (packet->flags & AV_PKT_FLAG_KEY) != 0};
  return packet->data;
}
