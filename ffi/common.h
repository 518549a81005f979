// What every part of the shim shares.
#ifndef SHOWRUNNER_COMMON_H
#define SHOWRUNNER_COMMON_H

// The size of the buffer that a caller passes for a message.
#define SR_ERROR_SIZE 512

// FFmpeg's log is never printed. Its first complaint on each thread is kept instead, because it says
// more than an error code does. Call this before the work whose complaint is wanted.
void sr_forget_complaint(void);

// Writes "<what>: <the complaint, or else the meaning of code>" to `error`, and returns `code`.
int sr_fail(char *error, int code, const char *what, ...) __attribute__((format(printf, 3, 4)));

// Follows the closing of a codec. Each calling thread has its own arena, and each would keep a codec's worth
// of freed memory.
void sr_return_memory(void);

#endif
