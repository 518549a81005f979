// Drives any of libavcodec's encoders, in hardware or software. One thread at a time may use an encoder.
// A function that can fail returns a negative code, and writes SR_ERROR_SIZE bytes at most to `error`.
#ifndef SHOWRUNNER_ENCODE_H
#define SHOWRUNNER_ENCODE_H

#include <stdint.h>

typedef struct sr_encoder sr_encoder;

// Every field of these structs is 64 bits wide, so that JavaScript reads them as plain arrays.

typedef struct {
  int64_t top, bottom, left, right;
  int64_t priority; // in thousandths: above 0 is better quality
} sr_region;

typedef struct {
  // How many frames read `data` in place. The caller keeps this struct and the planes until it is 0.
  _Atomic int64_t borrowed;
  int64_t pts;
  int64_t keyframe;
  int64_t count;   // of samples, or of frames in a row that show the picture
  int64_t data[8]; // addresses: the planes of a picture, or the channels of float sound
  int64_t linesize[4];
  int64_t region_count;
  sr_region regions[]; // where they overlap, the first counts
} sr_encoder_input;

typedef struct {
  int64_t extra_size, reorder_delay, tag;
} sr_stream_info;

typedef struct {
  int64_t size, pts, keyframe;
} sr_packet_info;

// `setup` and `options` are lists of "key\0value\0", ended by an empty key. `options` are FFmpeg's own.
// `setup` has encoder, format, rate and
//   for pictures: input (a pixel format), size, and for an upload device_type and device;
//   for sound: layout.
int sr_encoder_open(sr_encoder **result, const char *setup, const char *options, char *error);

// Returns the stream's extra data.
const uint8_t *sr_encoder_describe(const sr_encoder *encoder, sr_stream_info *info);

// Changes options of an open encoder, which reads them at its next frame if it can.
int sr_encoder_set(sr_encoder *encoder, const char *options, char *error);

// Encodes `input`, or with NULL all that is held back, after which the encoder can only be closed.
// Sound comes in a whole number of the codec's blocks, but for the last.
// Returns how many packets came out. They can be read until the next call.
int sr_encoder_send(sr_encoder *encoder, sr_encoder_input *input, char *error);

// Returns the bytes of one of those packets.
const uint8_t *sr_encoder_packet(const sr_encoder *encoder, int index, sr_packet_info *info);

// Frees the encoder, which gives back every input that it has borrowed.
void sr_encoder_close(sr_encoder *encoder);

#endif
