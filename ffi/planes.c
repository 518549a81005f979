// Copies planes, and runs a list of jobs on them.
#include "planes.h"

#include <string.h>

enum kind { COPY, INTERLEAVE, SCALE, BLEND };

static void copy(const struct sr_plane_job *job) {
  for (int64_t y = 0; y < job->height; y++) {
    memcpy(job->to.data + y * job->to.stride, job->from.data + y * job->from.stride,
           job->width * job->pixel_bytes);
  }
}

static void interleave(const struct sr_plane_job *job) {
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

void sr_run_plane_jobs(const struct sr_plane_job *jobs, int32_t count) {
  for (const struct sr_plane_job *job = jobs; job < jobs + count; job++) {
    if (job->kind == COPY) copy(job);
    if (job->kind == INTERLEAVE) interleave(job);
    if (job->kind == SCALE) sr_scale_plane(job);
    if (job->kind == BLEND) sr_blend_planes(job);
  }
}
