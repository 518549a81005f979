// Work on 8-bit planes, for video that need not pass through the GPU.
#ifndef SHOWRUNNER_PLANES_H
#define SHOWRUNNER_PLANES_H

#include <stdint.h>

struct sr_rows {
  uint8_t *data;
  int64_t stride;
};

// As src/media/plane_work.ts lays it out, in 16 words. Fractions are in 1/65536.
struct sr_plane_job {
  int64_t kind;
  struct sr_rows to, from, second;
  int64_t width, height, pixel_bytes;
  union {
    struct {
      int64_t from_width, from_height, x, y, x_step, y_step;
    } scale;
    // `to` is luma and `second` is U. V lies `v_offset` after it.
    struct {
      int64_t v_offset, linear, red_weight, blue_weight, full_range;
    } blend;
  };
};

void sr_scale_plane(const struct sr_plane_job *job);
void sr_blend_planes(const struct sr_plane_job *job);

#endif
