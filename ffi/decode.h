// Decodes one stream of a local file. src/media/decode/shim_track.ts mirrors the structs of int64_t.
#ifndef SHOWRUNNER_DECODE_H
#define SHOWRUNNER_DECODE_H

#include <libavcodec/avcodec.h>
#include <libavformat/avformat.h>
#include <libswresample/swresample.h>
#include <libswscale/swscale.h>
#include <stdatomic.h>
#include <stdint.h>

#define SR_MOST_FORMATS 32
#define SR_NANOSECONDS ((AVRational){1, 1000000000})

// What a file holds. Times are nanoseconds from its start, and 0 stands for unknown or absent.
typedef struct {
  int64_t duration, estimated, has_video, has_audio, frames, sound_end;
} SrFileInfo;

// A picture or a block of sound. Its planes are valid until `frame` goes to sr_decoded_free.
typedef struct {
  int64_t frame, time, duration;
  int64_t format, width, height, matrix, full_range, transfer, peak_nits;
  int64_t samples, sample_rate, channels;
  int64_t linesize[4], data[8];
} SrDecoded;

// How stored pixels become upright ones: rows and columns are swapped first, then mirrored.
typedef struct {
  int transpose, mirror_x, mirror_y;
} SrOrientation;

typedef struct {
  AVFormatContext *file;
  AVStream *stream;
  AVCodecContext *codec;
  AVPacket *packet;
  atomic_int abandoned;
  int64_t origin, next_time;
  // The first thing that went wrong. It is reported only if nothing at all could be decoded.
  int trouble, delivered;

  enum AVPixelFormat formats[SR_MOST_FORMATS + 1];
  // In square pixels, before turning. Every picture gets this size, also if the stream's changes.
  int width, height;
  SrOrientation orientation;
  struct SwsContext *scaler;

  // Sound that is decoded already, but did not belong in the last block.
  AVFrame *held;
  int64_t held_time;
} SrDecoder;

// The next frame, which the caller frees. AVERROR_EOF follows the last.
int sr_decode_frame(SrDecoder *decoder, AVFrame **frame, int64_t *time);

int sr_read_picture(SrDecoder *decoder, SrDecoded *out);
int sr_read_sound(SrDecoder *decoder, SrDecoded *out);

SrOrientation sr_orientation(const AVStream *stream);
// Makes an upright copy. The format must be subsampled alike across and down.
int sr_turn_upright(const AVFrame *stored, SrOrientation orientation, AVFrame *upright);

// Gives the codec a hardware device if the machine has one for it. libavcodec falls back by itself.
void sr_use_hardware(AVCodecContext *codec);

#endif
