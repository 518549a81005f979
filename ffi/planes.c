// Copies and scales 8-bit planes, for video that need not pass through the GPU.
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum kind { COPY, INTERLEAVE, SCALE };

struct rows {
  uint8_t *data;
  int64_t stride;
};

// As src/media/plane_work.ts lays it out, in 16 words.
struct job {
  int64_t kind;
  struct rows to, from, second;
  int64_t width, height, pixel_bytes;
  int64_t from_width, from_height;
  // In 1/65536 of a source pixel.
  int64_t x, y, x_step, y_step;
};

static void copy(const struct job *job) {
  for (int64_t y = 0; y < job->height; y++) {
    memcpy(job->to.data + y * job->to.stride, job->from.data + y * job->from.stride,
           job->width * job->pixel_bytes);
  }
}

static void interleave(const struct job *job) {
  const int64_t width = job->width;
  for (int64_t y = 0; y < job->height; y++) {
    uint8_t *restrict to = job->to.data + y * job->to.stride;
    const uint8_t *restrict u = job->from.data + y * job->from.stride;
    const uint8_t *restrict v = job->second.data + y * job->second.stride;
    for (int64_t x = 0; x < width; x++) {
      to[2 * x] = u[x];
      to[2 * x + 1] = v[x];
    }
  }
}

// The two source pixels around a position, and the share of the second in 256ths.
struct tap {
  int32_t first, second, share;
};

static struct tap tap_at(int64_t position, int64_t size) {
  const int64_t last = (size - 1) << 16;
  const int64_t at = position < 0 ? 0 : position > last ? last : position;
  return (struct tap){at >> 16, (at + 0xffff) >> 16, ((at & 0xffff) + 128) >> 8};
}

// Two taps on each axis, as a GPU samples, so that both give the same picture.
static void scale(const struct job *job) {
  const int64_t bytes = job->pixel_bytes, count = job->width * bytes, from_count = job->from_width * bytes;
  struct tap *taps = malloc(count * sizeof *taps);
  uint16_t *restrict row = malloc(from_count * sizeof *row);
  for (int64_t i = 0; taps && i < count; i++) {
    const struct tap tap = tap_at(job->x + i / bytes * job->x_step, job->from_width);
    taps[i] = (struct tap){tap.first * bytes + i % bytes, tap.second * bytes + i % bytes, tap.share};
  }
  for (int64_t y = 0; taps && row && y < job->height; y++) {
    const struct tap down = tap_at(job->y + y * job->y_step, job->from_height);
    const uint8_t *restrict upper = job->from.data + down.first * job->from.stride;
    const uint8_t *restrict lower = job->from.data + down.second * job->from.stride;
    const uint16_t share = down.share, rest = 256 - share;
    for (int64_t i = 0; i < from_count; i++) row[i] = upper[i] * rest + lower[i] * share;
    uint8_t *restrict to = job->to.data + y * job->to.stride;
    for (int64_t i = 0; i < count; i++) {
      to[i] = (row[taps[i].first] * (256 - taps[i].share) + row[taps[i].second] * taps[i].share + 0x8000) >> 16;
    }
  }
  free(taps);
  free(row);
}

void sr_run_plane_jobs(const struct job *jobs, int32_t count) {
  for (const struct job *job = jobs; job < jobs + count; job++) {
    if (job->kind == COPY) copy(job);
    if (job->kind == INTERLEAVE) interleave(job);
    if (job->kind == SCALE) scale(job);
  }
}
