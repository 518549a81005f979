// Copies planes, and runs a list of jobs on them.
#include "planes.h"

#include <string.h>

static void clear(const struct sr_plane_job *job) {
  for (int64_t y = 0; y < job->height; y++) {
    memset(job->first.data + y * job->first.stride, 0, job->width * job->pixel_bytes);
  }
}

static void copy(const struct sr_plane_job *job) {
  for (int64_t y = 0; y < job->height; y++) {
    memcpy(job->first.data + y * job->first.stride, job->second.data + y * job->second.stride,
           job->width * job->pixel_bytes);
  }
}

static void interleave(const struct sr_plane_job *job) {
  const int64_t width = job->width;
  for (int64_t y = 0; y < job->height; y++) {
    uint8_t *restrict to = job->first.data + y * job->first.stride;
    const uint8_t *restrict u = job->second.data + y * job->second.stride;
    const uint8_t *restrict v = job->third.data + y * job->third.stride;
    for (int64_t x = 0; x < width; x++) {
      to[2 * x] = u[x];
      to[2 * x + 1] = v[x];
    }
  }
}

static void (*const KINDS[])(const struct sr_plane_job *) = {
    copy, interleave, clear, sr_scale_plane, sr_unpack_planes, sr_pack_planes, sr_blend_planes,
};

void sr_run_plane_jobs(const struct sr_plane_job *jobs, int32_t count) {
  for (const struct sr_plane_job *job = jobs; job < jobs + count; job++) KINDS[job->kind](job);
}
