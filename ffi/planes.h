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
  // A copy goes to the first from the others. Work on colour has luma, RGBA and U here, whichever it writes.
  struct sr_rows first, second, third;
  int64_t width, height, pixel_bytes;
  union {
    struct {
      int64_t from_width, from_height, x, y, x_step, y_step;
    } scale;
    // V lies `v_offset` after U, and `pixel_bytes` is the step from one U to the next.
    struct {
      int64_t v_offset, linear, red_weight, blue_weight, full_range;
    } color;
  };
};

void sr_scale_plane(const struct sr_plane_job *job);
void sr_unpack_planes(const struct sr_plane_job *job);
void sr_pack_planes(const struct sr_plane_job *job);
void sr_blend_planes(const struct sr_plane_job *job);

// Defines `name` as `work`, compiled once more for wide vectors. The choice is made while running, as a cache
// of the shim may travel to another machine.
#ifdef __x86_64__
#define SR_KERNEL(name, work)                                                                            \
  __attribute__((flatten, target("avx2,fma"))) static void name##_wide(const struct sr_plane_job *job) { \
    work(job);                                                                                           \
  }                                                                                                      \
  void name(const struct sr_plane_job *job) {                                                            \
    (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") ? name##_wide : work)(job);         \
  }
#else
#define SR_KERNEL(name, work) \
  void name(const struct sr_plane_job *job) { work(job); }
#endif

#endif
