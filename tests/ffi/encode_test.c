// Exercises the encoder's C interface. shim_test.ts builds it with the sanitizers, and runs it.
#include "common.h"
#include "encode_state.h"

#include <assert.h>
#include <libavutil/hwcontext.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WIDTH = 128, HEIGHT = 96, FRAMES = 12 };

static char error[SR_ERROR_SIZE];

#define PICTURES(encoder, format) \
  "encoder\0" encoder "\0input\0nv12\0format\0" format "\0size\000128x96\0rate\00030/1\0"
#define SOUND(encoder, format) "encoder\0" encoder "\0format\0" format "\0rate\00048000\0layout\0stereo\0"

static sr_encoder *open_or_die(const char *setup, const char *options) {
  sr_encoder *encoder;
  if (sr_encoder_open(&encoder, setup, options, error) >= 0) return encoder;
  fprintf(stderr, "%s\n", error);
  abort();
}

// Each plane is allocated by itself and exactly, so that a read beyond it is caught.
static sr_encoder_input *picture(int index) {
  sr_encoder_input *input = calloc(1, sizeof *input + sizeof(sr_region));
  for (int plane = 0; plane < 2; plane++) {
    size_t size = WIDTH * HEIGHT >> plane;
    input->data[plane] = (intptr_t)memset(malloc(size), 16 + index * 9, size);
    input->linesize[plane] = WIDTH;
  }
  input->pts = index;
  input->count = 1;
  input->region_count = 1;
  input->regions[0] = (sr_region){0, 32, 0, 32, 500};
  return input;
}

static void free_picture(sr_encoder_input *input) {
  assert(!input->borrowed);
  free((void *)(intptr_t)input->data[0]);
  free((void *)(intptr_t)input->data[1]);
  free(input);
}

// Sends an input, reads every byte that comes out, and notes which timestamps were keyframes.
static int feed(sr_encoder *encoder, sr_encoder_input *input, unsigned *keyframes) {
  int count = sr_encoder_send(encoder, input, error);
  assert(count >= 0);
  for (int i = 0; i < count; i++) {
    sr_packet_info info;
    const uint8_t *data = sr_encoder_packet(encoder, i, &info);
    assert(info.size > 0);
    av_free(av_memdup(data, info.size));
    if (keyframes && info.keyframe) *keyframes |= 1u << info.pts;
  }
  return count;
}

static void every_picture_comes_out(const char *setup, const char *options) {
  sr_encoder *encoder = open_or_die(setup, options);
  sr_encoder_input *inputs[FRAMES];
  unsigned keyframes = 0;
  int packets = 0;
  for (int i = 0; i < FRAMES; i++) {
    inputs[i] = picture(i);
    inputs[i]->keyframe = i == 7;
    if (i == 4) assert(sr_encoder_set(encoder, "b\000200000\0", error) == 0);
    packets += feed(encoder, inputs[i], &keyframes);
  }
  assert(packets + feed(encoder, NULL, &keyframes) == FRAMES);
  assert(keyframes & 1 && keyframes & 1 << 7);
  assert(sr_encoder_send(encoder, inputs[0], error) < 0);
  sr_encoder_close(encoder);
  for (int i = 0; i < FRAMES; i++) free_picture(inputs[i]);
}

static void every_repeat_comes_out(const char *setup, const char *options) {
  sr_encoder *encoder = open_or_die(setup, options);
  sr_encoder_input *input = picture(0);
  input->count = FRAMES;
  int packets = feed(encoder, input, NULL);
  assert(packets + feed(encoder, NULL, NULL) == FRAMES);
  sr_encoder_close(encoder);
  free_picture(input);
}

static void closing_early_gives_pictures_back(void) {
  // Its frame threads keep what they are given.
  sr_encoder *encoder = open_or_die(PICTURES("rawvideo", "nv12"), "threads\0004\0");
  sr_encoder_input *input = picture(0);
  feed(encoder, input, NULL);
  sr_encoder_close(encoder);
  free_picture(input);
}

static void every_sample_comes_out(const char *setup, int frame_size, int expected_packets) {
  sr_encoder *encoder = open_or_die(setup, "flags\0+global_header\0");
  sr_stream_info info;
  assert(sr_encoder_describe(encoder, &info) && info.extra_size > 0);
  int packets = 0;
  for (int i = 0; i < 2; i++) {
    sr_encoder_input input = {.pts = i * frame_size, .count = i == 0 ? frame_size : 2 * frame_size + 100};
    float *samples = calloc(input.count, sizeof *samples);
    input.data[0] = input.data[1] = (intptr_t)samples;
    packets += feed(encoder, &input, NULL);
    free(samples);
  }
  assert(packets + feed(encoder, NULL, NULL) == expected_packets);
  sr_encoder_close(encoder);
}

static void refuses(const char *setup, const char *options, const char *words) {
  sr_encoder *encoder;
  assert(sr_encoder_open(&encoder, setup, options, error) < 0 && !encoder);
  if (strstr(error, words)) return;
  fprintf(stderr, "expected \"%s\" in \"%s\"\n", words, error);
  abort();
}

static void each_plane_lies_in_a_buffer(void) {
  sr_encoder *encoder = open_or_die(PICTURES("rawvideo", "nv12"), "");
  sr_encoder_input *input = picture(0);
  AVFrame *frame = av_frame_alloc();
  assert(sr_take_picture(encoder, input, frame) >= 0);
  for (int plane = 0; plane < 2; plane++) {
    AVBufferRef *buffer = av_frame_get_plane_buffer(frame, plane);
    assert(buffer && buffer->size == (size_t)WIDTH * HEIGHT >> plane);
  }
  av_frame_free(&frame);
  sr_encoder_close(encoder);
  free_picture(input);
}

// Vulkan is the one kind of device that exists without a GPU, and FFmpeg treats all kinds alike.
static int a_picture_reaches_a_device(void) {
  AVBufferRef *surfaces = NULL;
  int code = sr_open_surfaces(&surfaces, "vulkan", NULL, AV_PIX_FMT_VULKAN, AV_PIX_FMT_NV12, WIDTH, HEIGHT);
  if (code < 0) return 1;
  sr_encoder *encoder = open_or_die(PICTURES("rawvideo", "nv12"), "");
  encoder->context->hw_frames_ctx = surfaces;
  sr_encoder_input *input = picture(5);
  AVFrame *surface = av_frame_alloc(), *back = av_frame_alloc();
  assert(sr_take_picture(encoder, input, surface) >= 0 && surface->format == AV_PIX_FMT_VULKAN);
  assert(av_frame_get_side_data(surface, AV_FRAME_DATA_REGIONS_OF_INTEREST));
  assert(av_hwframe_transfer_data(back, surface, 0) >= 0);
  assert(back->data[0][(HEIGHT - 1) * back->linesize[0] + WIDTH - 1] == 61 && back->data[1][0] == 61);
  av_frame_free(&surface);
  av_frame_free(&back);
  sr_encoder_close(encoder);
  free_picture(input);
  return 0;
}

int main(int count, char **arguments) {
  if (count > 1 && strcmp(arguments[1], "upload") == 0) return a_picture_reaches_a_device();
  every_picture_comes_out(PICTURES("libx264", "nv12"), "preset\0veryfast\0b\000100000\0forced-idr\0001\0");
  every_picture_comes_out(PICTURES("libvpx-vp9", "yuv420p"), "deadline\0realtime\0cpu-used\0008\0");
  every_picture_comes_out(PICTURES("prores_ks", "yuv422p10le"), "");
  every_repeat_comes_out(PICTURES("libx264", "nv12"), "preset\0veryfast\0");
  every_repeat_comes_out(PICTURES("rawvideo", "nv12"), "threads\0004\0");
  each_plane_lies_in_a_buffer();
  closing_early_gives_pictures_back();
  every_sample_comes_out(SOUND("aac", "fltp"), 1024, 5);
  every_sample_comes_out(SOUND("flac", "s16"), 4608, 4);
  refuses(PICTURES("nonesuch", "nv12"), "", "built without it");
  refuses(PICTURES("libx264", "nonesuch"), "", "pixel format");
  refuses(PICTURES("libx264", "nv12"), "nonesuch\0001\0", "nonesuch=1");
  refuses(PICTURES("libx264", "nv12") "device_type\0vaapi\0", "", "no vaapi device");
  refuses(PICTURES("h264_vaapi", "nv12") "device_type\0vaapi\0device\0/dev/null\0", "", "/dev/null");
  refuses(SOUND("aac", "nonesuch"), "", "sample format");
  return 0;
}
