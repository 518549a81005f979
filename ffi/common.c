#include "common.h"

#include <libavutil/error.h>
#include <libavutil/log.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

static _Thread_local char complaint[SR_ERROR_SIZE / 2];

static void keep_complaint(void *context, int level, const char *format, va_list arguments) {
  (void)context;
  if (level > AV_LOG_ERROR || complaint[0]) return;
  vsnprintf(complaint, sizeof complaint, format, arguments);
  complaint[strcspn(complaint, "\n")] = '\0';
}

__attribute__((constructor)) static void capture_log(void) {
  av_log_set_callback(keep_complaint);
}

void sr_forget_complaint(void) {
  complaint[0] = '\0';
}

int sr_fail(char *error, int code, const char *what, ...) {
  char action[SR_ERROR_SIZE / 2 - 2];
  va_list arguments;
  va_start(arguments, what);
  vsnprintf(action, sizeof action, what, arguments);
  va_end(arguments);
  if (!complaint[0]) av_strerror(code, complaint, sizeof complaint);
  snprintf(error, SR_ERROR_SIZE, "%s: %s", action, complaint);
  sr_forget_complaint();
  return code;
}

void sr_return_memory(void) {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}
