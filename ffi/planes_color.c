// Goes between 4:2:0 video and RGBA, and lays RGBA over video in place, to the same picture as the shaders.
// Each step is a plain loop over a strip of pixels, which compilers turn into vector code.
#include <math.h>
#include <string.h>

#include "planes.h"

enum { STRIP = 128 };

// Two rows of up to STRIP pixels, which share their chroma.
struct strip {
  uint8_t *luma[2], *rgba[2], *u, *v;
  int width, chroma_step;
};

// Red, green and blue of those rows, from 0 to 1.
typedef float colors[2][3][STRIP];

// The shares of red, green and blue in luma, and the codes that Y, U and V span.
struct matrix {
  float red, green, blue, black, luma, u, v;
};

static struct matrix matrix_of(const struct sr_plane_job *job) {
  const float red = job->color.red_weight / 65536.0f, blue = job->color.blue_weight / 65536.0f;
  const int full = job->color.full_range;
  const float chroma = full ? 127.5f : 112;
  return (struct matrix){red, 1 - red - blue, blue, full ? 0 : 16, full ? 255 : 219, chroma / (1 - blue),
                         chroma / (1 - red)};
}

static float at_most(float value, float most) { return value < most ? value : most; }
static float saturated(float value) { return at_most(value > 0 ? value : 0, 1); }

// The sRGB curve and its inverse as minimax polynomials, which are off by under a fifth of an 8-bit step.
static float to_linear(float x) {
  const float curve = 0.001046f + x * (0.028408f + x * (0.560353f + x * (0.526539f - x * 0.116804f)));
  return x > 0.04045f ? curve : x * (1 / 12.92f);
}

static float to_srgb(float light) {
  const float x = sqrtf(light);
  const float curve = -0.037007f + x * (1.447928f + x * (-0.944945f + x * (0.842879f - x * 0.309601f)));
  return light > 0.0031308f ? curve : light * 12.92f;
}

static uint32_t pixel_at(const uint8_t *rgba, int x) {
  uint32_t pixel;
  memcpy(&pixel, rgba + 4 * x, 4);
  return pixel;
}

static float channel_of(uint32_t pixel, int channel) { return (int32_t)(pixel >> 8 * channel & 255) * (1 / 255.0f); }

static void read_video(const struct strip strip, const struct matrix m, colors out) {
  float blue[STRIP], red[STRIP];
  for (int step = 1; step <= 2; step++) {
    for (int i = 0; step == strip.chroma_step && i < strip.width / 2; i++) {
      blue[2 * i] = blue[2 * i + 1] = (strip.u[step * i] - 128) * (1 / m.u);
      red[2 * i] = red[2 * i + 1] = (strip.v[step * i] - 128) * (1 / m.v);
    }
  }
  for (int row = 0; row < 2; row++) {
    for (int x = 0; x < strip.width; x++) {
      const float grey = (strip.luma[row][x] - m.black) * (1 / m.luma);
      out[row][0][x] = saturated(grey + red[x]);
      out[row][1][x] = saturated(grey - red[x] * (m.red / m.green) - blue[x] * (m.blue / m.green));
      out[row][2][x] = saturated(grey + blue[x]);
    }
  }
}

static void write_video(const struct strip strip, const struct matrix m, colors in) {
  float blue[STRIP] = {0}, red[STRIP] = {0};
  for (int row = 0; row < 2; row++) {
    uint8_t *restrict luma = strip.luma[row];
    for (int x = 0; x < strip.width; x++) {
      const float grey = m.red * in[row][0][x] + m.green * in[row][1][x] + m.blue * in[row][2][x];
      luma[x] = (int32_t)(m.black + 0.5f + m.luma * grey);
      blue[x] += in[row][2][x] - grey;
      red[x] += in[row][0][x] - grey;
    }
  }
  uint8_t u[STRIP / 2], v[STRIP / 2];
  for (int i = 0; i < strip.width / 2; i++) {
    u[i] = (int32_t)at_most(128.5f + m.u / 4 * (blue[2 * i] + blue[2 * i + 1]), 255);
    v[i] = (int32_t)at_most(128.5f + m.v / 4 * (red[2 * i] + red[2 * i + 1]), 255);
  }
  if (strip.chroma_step == 1) {
    memcpy(strip.u, u, strip.width / 2);
    memcpy(strip.v, v, strip.width / 2);
    return;
  }
  for (int i = 0; i < strip.width / 2; i++) {
    strip.u[2 * i] = u[i];
    strip.u[2 * i + 1] = v[i];
  }
}

static void unpack_strip(const struct strip strip, const struct matrix m) {
  colors video;
  read_video(strip, m, video);
  for (int row = 0; row < 2; row++) {
    for (int x = 0; x < strip.width; x++) {
      uint32_t pixel = 0xff000000;
      for (int c = 0; c < 3; c++) pixel |= (int32_t)(255 * video[row][c][x] + 0.5f) << 8 * c;
      memcpy(strip.rgba[row] + 4 * x, &pixel, 4);
    }
  }
}

static void pack_strip(const struct strip strip, const struct matrix m) {
  colors picture;
  for (int row = 0; row < 2; row++) {
    for (int x = 0; x < strip.width; x++) {
      for (int c = 0; c < 3; c++) picture[row][c][x] = channel_of(pixel_at(strip.rgba[row], x), c);
    }
  }
  write_video(strip, m, picture);
}

// `linear` must be a constant, or the loop is not vectorised.
static inline void lay_over(float under[restrict 3][STRIP], const uint8_t *rgba, int width, int linear) {
  for (int x = 0; x < width; x++) {
    const float through = 1 - channel_of(pixel_at(rgba, x), 3);
    for (int c = 0; c < 3; c++) {
      const float over = channel_of(pixel_at(rgba, x), c);
      under[c][x] = linear ? to_srgb(at_most(to_linear(over) + through * to_linear(under[c][x]), 1))
                           : at_most(over + through * under[c][x], 1);
    }
  }
}

static void blend_strip(const struct strip strip, const struct matrix m, int linear) {
  uint32_t all = ~0u;
  for (int x = 0; x < strip.width; x++) all &= pixel_at(strip.rgba[0], x) & pixel_at(strip.rgba[1], x);
  if (all >> 24 == 255) return pack_strip(strip, m);
  colors video;
  read_video(strip, m, video);
  for (int row = 0; row < 2; row++) {
    if (linear) lay_over(video[row], strip.rgba[row], strip.width, 1);
    else lay_over(video[row], strip.rgba[row], strip.width, 0);
  }
  write_video(strip, m, video);
}

// How many pixels from the strip's start on lie in blocks of two by two that are not wholly transparent.
static int covered_width(const struct strip strip) {
  int x = 0;
  for (uint64_t upper, lower; x < strip.width; x += 2) {
    memcpy(&upper, strip.rgba[0] + 4 * x, 8);
    memcpy(&lower, strip.rgba[1] + 4 * x, 8);
    if (!(upper | lower)) break;
  }
  return x;
}

enum work { UNPACK, PACK, BLEND };

static void each_strip(const struct sr_plane_job *job, enum work work) {
  const struct matrix matrix = matrix_of(job);
  const struct sr_rows luma = job->first, rgba = job->second, chroma = job->third;
  const int64_t width = job->width & ~1, step = job->pixel_bytes, v_offset = job->color.v_offset;
  for (int64_t y = 0; y + 1 < job->height; y += 2) {
    for (int64_t x = 0; x < width;) {
      uint8_t *u = chroma.data + y / 2 * chroma.stride + x / 2 * step;
      struct strip strip = {
          .luma = {luma.data + y * luma.stride + x, luma.data + (y + 1) * luma.stride + x},
          .rgba = {rgba.data + y * rgba.stride + 4 * x, rgba.data + (y + 1) * rgba.stride + 4 * x},
          .u = u,
          .v = (uint8_t *)((uintptr_t)u + v_offset),
          .width = width - x < STRIP ? width - x : STRIP,
          .chroma_step = step,
      };
      // What nothing lies over stays as it is, even a colour that RGB cannot hold.
      if (work == BLEND) strip.width = covered_width(strip);
      x += strip.width > 0 ? strip.width : 2;
      if (work == UNPACK) unpack_strip(strip, matrix);
      if (work == PACK) pack_strip(strip, matrix);
      if (work == BLEND && strip.width > 0) blend_strip(strip, matrix, job->color.linear);
    }
  }
}

static void unpack(const struct sr_plane_job *job) { each_strip(job, UNPACK); }
static void pack(const struct sr_plane_job *job) { each_strip(job, PACK); }
static void blend(const struct sr_plane_job *job) { each_strip(job, BLEND); }

SR_KERNEL(sr_unpack_planes, unpack)
SR_KERNEL(sr_pack_planes, pack)
SR_KERNEL(sr_blend_planes, blend)
