/*
 * Lines of text as people save them: any line ending, a byte-order mark, UTF-16, Latin-1, colour
 * escapes, no final newline. Every line comes out as valid UTF-8, whole or refused.
 */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "sim/base/error.h"

#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
#define TEXT_LINE_BYTES_MAX ((size_t)2048) /* within a fuzzer's reach, and quick to allocate */
#else
#define TEXT_LINE_BYTES_MAX ((size_t)1024 * 1024)
#endif

struct text_reader;

struct text_line {
    char *text; /* without its ending; the caller may change it until the next line is read */
    size_t length;
    uint64_t number;   /* from 1 */
    bool unterminated; /* the file ended without a newline, so it may be cut off */
};

enum text_status {
    TEXT_LINE,
    TEXT_END,
    TEXT_ERROR,
};

/* "-" is standard input. NULL on failure. */
struct text_reader *text_reader_open(const char *path, struct error *error);
/* `name` is for messages. The bytes must outlive the reader. */
struct text_reader *text_reader_open_memory(const char *name, const void *bytes, size_t size,
                                            struct error *error);
enum text_status text_reader_next(struct text_reader *reader, struct text_line *line,
                                  struct error *error);
const char *text_reader_name(const struct text_reader *reader);
void text_reader_close(struct text_reader *reader);
