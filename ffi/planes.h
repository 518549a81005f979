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

// Defines `name` as `work`, compiled once more for each width of vector. The choice is made while running, as a
// cache of the shim may travel to another machine.
#ifdef __x86_64__
#define SR_VARIANT(name, work, features) \
  __attribute__((flatten, target(features))) static void name(const struct sr_plane_job *job) { work(job); }
#define SR_HAS(feature) __builtin_cpu_supports(feature)
// Processors that are too old for VBMI2 lower their clock for vectors of 512 bits.
#define SR_KERNEL(name, work)                                                                        \
  SR_VARIANT(name##_256, work, "avx2,fma")                                                           \
  SR_VARIANT(name##_512, work, "fma,avx512bw,avx512vl,avx512vbmi2")                                  \
  void name(const struct sr_plane_job *job) {                                                        \
    (SR_HAS("avx512vbmi2") ? name##_512 : SR_HAS("avx2") && SR_HAS("fma") ? name##_256 : work)(job); \
  }
#else
#define SR_KERNEL(name, work) \
  void name(const struct sr_plane_job *job) { work(job); }
#endif

#endif
