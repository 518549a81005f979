// Gathers a stream's sound into blocks of planar floats, so that one call serves several frames of video.
#include <libavutil/channel_layout.h>

#include "decode.h"

#define BLOCKS_A_SECOND 4
// A larger step between timestamps is a real gap, and ends the block. Containers round by less.
#define JITTER 10000000

// The engine's speaker layouts, by their number of channels.
static const uint64_t LAYOUTS[] = {
    [1] = AV_CH_LAYOUT_MONO,
    [2] = AV_CH_LAYOUT_STEREO,
    [3] = AV_CH_LAYOUT_2POINT1,
    [4] = AV_CH_LAYOUT_4POINT0,
    [5] = AV_CH_LAYOUT_4POINT1,
    [6] = AV_CH_LAYOUT_5POINT1_BACK,
    [8] = AV_CH_LAYOUT_7POINT1,
};

// A layout that the engine lacks goes into 5.1 or 7.1, where each of its channels has a place.
static int channels_for(const AVChannelLayout *layout) {
  int count = layout->nb_channels;
  if (count > 6) return 8;
  int known = layout->order == AV_CHANNEL_ORDER_NATIVE;
  return count <= 2 || !known || layout->u.mask == LAYOUTS[count] ? count : 6;
}

static AVFrame *new_block(const AVFrame *first) {
  AVFrame *block = av_frame_alloc();
  if (!block) return NULL;
  block->format = AV_SAMPLE_FMT_FLTP;
  block->sample_rate = first->sample_rate;
  block->nb_samples = FFMAX(first->sample_rate / BLOCKS_A_SECOND, first->nb_samples);
  av_channel_layout_from_mask(&block->ch_layout, LAYOUTS[channels_for(&first->ch_layout)]);
  if (av_frame_get_buffer(block, 0) < 0) av_frame_free(&block);
  return block;
}

// The rate is kept, so no sample stays behind in the converter.
static int open_converter(AVFrame *first, AVFrame *block, SwrContext **converter) {
  int known = first->ch_layout.order != AV_CHANNEL_ORDER_UNSPEC;
  int same = first->ch_layout.nb_channels == block->ch_layout.nb_channels;
  int code = swr_alloc_set_opts2(converter, &block->ch_layout, AV_SAMPLE_FMT_FLTP, block->sample_rate,
                                 !known && same ? &block->ch_layout : &first->ch_layout, first->format,
                                 first->sample_rate, 0, NULL);
  return code < 0 ? code : swr_init(*converter);
}

static int append(SwrContext *converter, AVFrame *block, int filled, const AVFrame *frame) {
  uint8_t *planes[AV_NUM_DATA_POINTERS];
  for (int i = 0; i < block->ch_layout.nb_channels; i++) planes[i] = block->data[i] + filled * sizeof(float);
  return swr_convert(converter, planes, frame->nb_samples, (const uint8_t **)frame->extended_data,
                     frame->nb_samples);
}

static int same_kind(const AVFrame *a, const AVFrame *b) {
  return a->format == b->format && a->sample_rate == b->sample_rate &&
         !av_channel_layout_compare(&a->ch_layout, &b->ch_layout);
}

// Fills the block from `first` on, and holds the frame that does not belong in it for the next.
static int fill(SrDecoder *decoder, SwrContext *converter, const AVFrame *first, AVFrame *block,
                int64_t start) {
  int filled = append(converter, block, 0, first);
  while (filled >= 0) {
    int64_t end = decoder->next_time = start + av_rescale(filled, 1000000000, block->sample_rate);
    if (sr_decode_frame(decoder, &decoder->held, &decoder->held_time) < 0) break;
    const AVFrame *next = decoder->held;
    if (!same_kind(first, next) || FFABS(decoder->held_time - end) > JITTER) break;
    if (filled + next->nb_samples > block->nb_samples) break;
    int added = append(converter, block, filled, next);
    av_frame_free(&decoder->held);
    filled = added < 0 ? added : filled + added;
  }
  return filled;
}

int sr_read_sound(SrDecoder *decoder, SrDecoded *out) {
  int code = decoder->held ? 0 : sr_decode_frame(decoder, &decoder->held, &decoder->held_time);
  if (code < 0) return code;
  AVFrame *first = decoder->held, *block = new_block(first);
  decoder->held = NULL;
  out->time = decoder->held_time;
  SwrContext *converter = NULL;
  code = block ? open_converter(first, block, &converter) : AVERROR(ENOMEM);
  if (code >= 0) code = fill(decoder, converter, first, block, out->time);
  swr_free(&converter);
  av_frame_free(&first);
  if (code < 0) {
    av_frame_free(&block);
    return code;
  }
  out->frame = (intptr_t)block;
  out->samples = code;
  out->sample_rate = block->sample_rate;
  out->channels = block->ch_layout.nb_channels;
  for (int i = 0; i < out->channels; i++) out->data[i] = (intptr_t)block->data[i];
  return 0;
}
