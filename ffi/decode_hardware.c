// Finds a hardware decoder. Each kind of device is tried once, and then shared by all files.
#include <libavutil/hwcontext.h>
#include <pthread.h>

#include "decode.h"

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct {
  enum AVHWDeviceType type;
  int tried;
  AVBufferRef *device;
} kinds[] = {
    {.type = AV_HWDEVICE_TYPE_CUDA},
    {.type = AV_HWDEVICE_TYPE_VAAPI},
    {.type = AV_HWDEVICE_TYPE_VIDEOTOOLBOX},
    {.type = AV_HWDEVICE_TYPE_D3D11VA},
};

static int supports(const AVCodec *codec, enum AVHWDeviceType type) {
  const AVCodecHWConfig *config;
  for (int i = 0; (config = avcodec_get_hw_config(codec, i)); i++) {
    if (config->device_type == type && config->methods & AV_CODEC_HW_CONFIG_METHOD_HW_DEVICE_CTX) return 1;
  }
  return 0;
}

void sr_use_hardware(AVCodecContext *codec) {
  pthread_mutex_lock(&lock);
  for (size_t i = 0; i < FF_ARRAY_ELEMS(kinds) && !codec->hw_device_ctx; i++) {
    if (!supports(codec->codec, kinds[i].type)) continue;
    if (!kinds[i].tried) av_hwdevice_ctx_create(&kinds[i].device, kinds[i].type, NULL, NULL, 0);
    kinds[i].tried = 1;
    if (kinds[i].device) codec->hw_device_ctx = av_buffer_ref(kinds[i].device);
  }
  pthread_mutex_unlock(&lock);
}
