/* Characters, and the clean UTF-8 that the readers make of whatever bytes they are given. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#define UNICODE_REPLACEMENT 0xFFFDu
#define UTF8_BYTES_MAX      4

/*
 * The character at `text`, which ends with a NUL; returns the bytes that it takes. A byte that is
 * not UTF-8 is taken as Latin-1.
 */
size_t unicode_decode(const char *text, uint32_t *character);
size_t unicode_encode(uint32_t character, char text[UTF8_BYTES_MAX]);

/* The room that unicode_clean() may need. */
#define UNICODE_CLEAN_BYTES(length) (3 * (length) + 1)

/*
 * What a terminal would show of `raw`, which has a NUL after its `length` bytes: no escapes,
 * backspaces or invisible characters, and plain spaces. Returns the length of `clean`.
 */
size_t unicode_clean(const char *raw, size_t length, char *clean);
/* The same for a string. The caller frees the result; NULL if out of memory. */
char *unicode_clean_copy(const char *raw);
