// Turns the pictures of a clip that was filmed on its side, so that they can bypass the GPU like any other.
#include <libavutil/imgutils.h>
#include <libavutil/pixdesc.h>
#include <string.h>

#include "decode.h"

// Columns are read in squares of this side, which stay in the cache.
#define TILE 32

static const int32_t *display_matrix(const AVStream *stream) {
#if LIBAVFORMAT_VERSION_INT >= AV_VERSION_INT(60, 16, 100)
  const AVCodecParameters *codec = stream->codecpar;
  const AVPacketSideData *side =
      av_packet_side_data_get(codec->coded_side_data, codec->nb_coded_side_data, AV_PKT_DATA_DISPLAYMATRIX);
  return side && side->size >= 9 * sizeof(int32_t) ? (const int32_t *)side->data : NULL;
#else
  size_t size;
  const uint8_t *data = av_stream_get_side_data(stream, AV_PKT_DATA_DISPLAYMATRIX, &size);
  return data && size >= 9 * sizeof(int32_t) ? (const int32_t *)data : NULL;
#endif
}

SrOrientation sr_orientation(const AVStream *stream) {
  // The matrix takes (x, y) to (m[0]·x + m[3]·y, m[1]·x + m[4]·y). It counts to the nearest quarter turn.
  const int32_t *m = display_matrix(stream);
  if (!m) return (SrOrientation){0, 0, 0};
  if (llabs(m[1]) > llabs(m[0])) return (SrOrientation){1, m[3] < 0, m[1] < 0};
  return (SrOrientation){0, m[0] < 0, m[4] < 0};
}

// Inlined, so that each constant `size` gets a loop of its own.
static av_always_inline void gather(uint8_t *to, ptrdiff_t stride, int width, int height, const uint8_t *from,
                                    ptrdiff_t across, ptrdiff_t down, int size) {
  for (int top = 0; top < height; top += TILE) {
    for (int left = 0; left < width; left += TILE) {
      int right = FFMIN(left + TILE, width), bottom = FFMIN(top + TILE, height);
      for (int y = top; y < bottom; y++) {
        for (int x = left; x < right; x++) {
          memcpy(to + y * stride + x * size, from + y * down + x * across, size);
        }
      }
    }
  }
}

int sr_turn_upright(const AVFrame *stored, SrOrientation orientation, AVFrame *upright) {
  upright->format = stored->format;
  upright->width = orientation.transpose ? stored->height : stored->width;
  upright->height = orientation.transpose ? stored->width : stored->height;
  int code = av_frame_get_buffer(upright, 0), sizes[4];
  if (code < 0) return code;
  const AVPixFmtDescriptor *layout = av_pix_fmt_desc_get(stored->format);
  av_image_fill_max_pixsteps(sizes, NULL, layout);
  for (int i = 0; i < av_pix_fmt_count_planes(stored->format); i++) {
    int shift = i == 1 || i == 2 ? layout->log2_chroma_w : 0, size = sizes[i];
    int width = AV_CEIL_RSHIFT(upright->width, shift), height = AV_CEIL_RSHIFT(upright->height, shift);
    const uint8_t *from = stored->data[i];
    ptrdiff_t across = size, down = stored->linesize[i];
    if (orientation.transpose) FFSWAP(ptrdiff_t, across, down);
    if (orientation.mirror_x) from += (width - 1) * across, across = -across;
    if (orientation.mirror_y) from += (height - 1) * down, down = -down;
    uint8_t *to = upright->data[i];
    if (size == 1) gather(to, upright->linesize[i], width, height, from, across, down, 1);
    else if (size == 2) gather(to, upright->linesize[i], width, height, from, across, down, 2);
    else if (size == 4) gather(to, upright->linesize[i], width, height, from, across, down, 4);
    else gather(to, upright->linesize[i], width, height, from, across, down, size);
  }
  return 0;
}
