// Lays premultiplied RGBA over 4:2:0 video in place, to the same picture as the shaders.
#include <math.h>
#include <pthread.h>

#include "planes.h"

// Linear light has 12 bits, which keeps every 8-bit sRGB value apart.
enum { FULL_LIGHT = 4095, HALF = 1 << 15 };

static uint16_t to_linear[256];
static uint8_t to_srgb[2 * FULL_LIGHT + 2];
static pthread_once_t tables_once = PTHREAD_ONCE_INIT;

static void fill_tables(void) {
  for (int i = 0; i < 256; i++) {
    const double value = i / 255.0;
    to_linear[i] = lround(FULL_LIGHT * (value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4)));
  }
  for (int i = 0; i < (int)sizeof to_srgb; i++) {
    const double light = fmin(1, (double)i / FULL_LIGHT);
    to_srgb[i] = lround(255 * (light <= 0.0031308 ? light * 12.92 : 1.055 * pow(light, 1 / 2.4) - 0.055));
  }
}

// Both ways between YUV and RGB, in 1/65536.
struct matrix {
  int32_t black, y_gain, v_red, u_green, v_green, u_blue, y[3], u[3], v[3];
};

static struct matrix matrix_of(const struct sr_plane_job *job) {
  const double red = job->blend.red_weight / 65536.0, blue = job->blend.blue_weight / 65536.0;
  const double weights[3] = {red, 1 - red - blue, blue};
  const double luma = job->blend.full_range ? 1 : 219 / 255.0, chroma = job->blend.full_range ? 1 : 224 / 255.0;
  const double v_red = 2 * (1 - red) / chroma, u_blue = 2 * (1 - blue) / chroma;
  struct matrix matrix = {
      .black = job->blend.full_range ? 0 : 16,
      .y_gain = lround(65536 / luma),
      .v_red = lround(65536 * v_red),
      .u_green = lround(-65536 * u_blue * blue / weights[1]),
      .v_green = lround(-65536 * v_red * red / weights[1]),
      .u_blue = lround(65536 * u_blue),
  };
  for (int i = 0; i < 3; i++) {
    matrix.y[i] = lround(65536 * weights[i] * luma);
    matrix.u[i] = lround(65536 * ((i == 2) - weights[i]) / u_blue);
    matrix.v[i] = lround(65536 * ((i == 0) - weights[i]) / v_red);
  }
  return matrix;
}

static inline int32_t byte_of(int32_t value) { return value < 0 ? 0 : value > 255 ? 255 : value; }

// Two by two pixels, which share their chroma.
static inline void blend_block(const struct matrix *m, int linear, uint8_t *luma[4], uint8_t *u, uint8_t *v,
                               const uint8_t *over[4]) {
  const int32_t du = *u - 128, dv = *v - 128;
  const int32_t tints[3] = {m->v_red * dv + HALF, m->u_green * du + m->v_green * dv + HALF, m->u_blue * du + HALF};
  int32_t sums[3] = {0, 0, 0};
  for (int i = 0; i < 4; i++) {
    const int32_t grey = (*luma[i] - m->black) * m->y_gain, through = (255 - over[i][3]) * 257;
    int32_t y = (m->black << 16) + HALF;
    for (int c = 0; c < 3; c++) {
      int32_t value = over[i][c];
      if (through) {
        const int32_t under = byte_of((grey + tints[c]) >> 16);
        value = linear ? to_srgb[to_linear[value] + ((to_linear[under] * through + HALF) >> 16)]
                       : byte_of(value + ((under * through + HALF) >> 16));
      }
      y += m->y[c] * value;
      sums[c] += value;
    }
    *luma[i] = y >> 16;
  }
  *u = byte_of(128 + ((m->u[0] * sums[0] + m->u[1] * sums[1] + m->u[2] * sums[2] + 4 * HALF) >> 18));
  *v = byte_of(128 + ((m->v[0] * sums[0] + m->v[1] * sums[1] + m->v[2] * sums[2] + 4 * HALF) >> 18));
}

void sr_blend_planes(const struct sr_plane_job *job) {
  pthread_once(&tables_once, fill_tables);
  const struct matrix matrix = matrix_of(job);
  const int64_t width = job->width, step = job->pixel_bytes, v_offset = job->blend.v_offset;
  const int linear = job->blend.linear;
  for (int64_t y = 0; y + 1 < job->height; y += 2) {
    uint8_t *upper = job->to.data + y * job->to.stride, *lower = upper + job->to.stride;
    const uint8_t *above = job->from.data + y * job->from.stride, *below = above + job->from.stride;
    uint8_t *u = job->second.data + y / 2 * job->second.stride;
    for (int64_t x = 0; x + 1 < width; x += 2, u += step) {
      const uint8_t *over[4] = {above + 4 * x, above + 4 * x + 4, below + 4 * x, below + 4 * x + 4};
      if (!(over[0][3] | over[1][3] | over[2][3] | over[3][3])) continue;
      uint8_t *luma[4] = {upper + x, upper + x + 1, lower + x, lower + x + 1};
      blend_block(&matrix, linear, luma, u, (uint8_t *)((uintptr_t)u + v_offset), over);
    }
  }
}
