/* Reading a log line piece by piece. Each scan skips spaces first, and moves on only if it fits. */
#pragma once

#include "sim/base/text/text_reader.h"
#include "sim/base/warnings.h"

/* Moves past the first `mark`, wherever it is. */
bool scan_find(const char **at, const char *mark);
bool scan_literal(const char **at, const char *literal);
/* Up to 32 bits, with or without 0x. */
bool scan_hex(const char **at, uint32_t *value);
bool scan_decimal(const char **at, uint64_t *value);

/* Whether the hex number that ends at `at` may have lost digits with the end of the log. */
bool scan_may_be_cut(const struct text_line *line, const char *at);

/* Warns of a line that begins like one of ours, and then does not go on like one. */
void scan_give_up(struct warnings *warnings, const struct text_line *line);
