// Scales a plane with two taps on each axis, as a GPU samples, so that both give the same picture.
#include <stdlib.h>
#include <string.h>

#include "planes.h"

#ifdef __x86_64__
#include <tmmintrin.h>
#endif

// Weights are in 64ths, which lets vector code multiply bytes by them.
enum { ONE = 64, SHIFT = 6, GROUP = 8, WINDOW = 16 };

struct tap {
  int32_t first, second, share;
};

// Eight results, whose taps are picked out of one or two windows of a row.
struct group {
  uint8_t picks[2][WINDOW];
  int8_t weights[2 * GROUP];
  int32_t starts[2];
};

static struct tap tap_at(int64_t position, int64_t size) {
  const int64_t last = (size - 1) << 16;
  const int64_t at = position < 0 ? 0 : position > last ? last : position;
  return (struct tap){at >> 16, (at + 0xffff) >> 16, ((at & 0xffff) * ONE + 0x8000) >> 16};
}

static void mix_rows(uint8_t *restrict row, const uint8_t *restrict upper, const uint8_t *restrict lower,
                     uint16_t share, int64_t count) {
  for (int64_t i = 0; i < count; i++) {
    row[i] = (uint16_t)(upper[i] * (uint16_t)(ONE - share) + lower[i] * share + ONE / 2) >> SHIFT;
  }
}

#ifdef __x86_64__
// Each half of a group has a window of its own. Returns how many groups there are, or 0 if taps lie too far apart.
static int64_t form_groups(struct group *groups, const struct tap *taps, int64_t count) {
  if (!__builtin_cpu_supports("ssse3")) return 0;
  for (int64_t i = 0; i < count / GROUP * GROUP; i++) {
    struct group *group = &groups[i / GROUP];
    const int at = i % GROUP, half = at / (GROUP / 2);
    if (at % (GROUP / 2) == 0) {
      int32_t start = taps[i].first;
      for (int j = 1; j < GROUP / 2; j++) start = taps[i + j].first < start ? taps[i + j].first : start;
      group->starts[half] = start;
      memset(group->picks[half], 0x80, WINDOW);
    }
    if (taps[i].second - group->starts[half] >= WINDOW) return 0;
    group->picks[half][2 * at] = taps[i].first - group->starts[half];
    group->picks[half][2 * at + 1] = taps[i].second - group->starts[half];
    group->weights[2 * at] = ONE - taps[i].share;
    group->weights[2 * at + 1] = taps[i].share;
  }
  return count / GROUP;
}

#define LOAD(address) _mm_loadu_si128((const __m128i *)(address))

__attribute__((target("ssse3"))) static void mix_groups(uint8_t *to, const uint8_t *row,
                                                        const struct group *groups, int64_t count) {
  for (const struct group *group = groups; group < groups + count; group++, to += GROUP) {
    const __m128i pairs = _mm_or_si128(_mm_shuffle_epi8(LOAD(row + group->starts[0]), LOAD(group->picks[0])),
                                       _mm_shuffle_epi8(LOAD(row + group->starts[1]), LOAD(group->picks[1])));
    const __m128i sums = _mm_maddubs_epi16(pairs, LOAD(group->weights));
    const __m128i rounded = _mm_mulhrs_epi16(sums, _mm_set1_epi16(0x8000 / ONE));
    _mm_storel_epi64((__m128i *)to, _mm_packus_epi16(rounded, rounded));
  }
}
#else
#define form_groups(groups, taps, count) 0
#define mix_groups(to, row, groups, count)
#endif

static void scale(const struct sr_plane_job *job) {
  const int64_t bytes = job->pixel_bytes, count = job->width * bytes;
  const int64_t from_count = job->scale.from_width * bytes;
  struct tap *taps = malloc(count * sizeof *taps);
  struct group *groups = malloc((count / GROUP + 1) * sizeof *groups);
  uint8_t *row = calloc(from_count + WINDOW, 1);
  if (taps && groups && row) {
    for (int64_t i = 0; i < count; i++) {
      const struct tap tap = tap_at(job->scale.x + i / bytes * job->scale.x_step, job->scale.from_width);
      taps[i] = (struct tap){tap.first * bytes + i % bytes, tap.second * bytes + i % bytes, tap.share};
    }
    const int64_t grouped = form_groups(groups, taps, count);
    for (int64_t y = 0; y < job->height; y++) {
      const struct tap down = tap_at(job->scale.y + y * job->scale.y_step, job->scale.from_height);
      mix_rows(row, job->second.data + down.first * job->second.stride,
               job->second.data + down.second * job->second.stride, down.share, from_count);
      uint8_t *to = job->first.data + y * job->first.stride;
      mix_groups(to, row, groups, grouped);
      for (int64_t i = grouped * GROUP; i < count; i++) {
        to[i] = (row[taps[i].first] * (ONE - taps[i].share) + row[taps[i].second] * taps[i].share + ONE / 2) >> SHIFT;
      }
    }
  }
  free(taps);
  free(groups);
  free(row);
}

SR_KERNEL(sr_scale_plane, scale)
