/*
 * Warnings about input that was accepted. They arise deep in the parsers, for any option or key,
 * so they go to the list that their thread has named rather than through every caller.
 */
#pragma once

#include "sim/base/warnings.h"

/* Names this thread's list, and gives the one before. With NULL, as at first, remarks are lost. */
struct warnings *remarks_collect(struct warnings *list);
void remark(const char *code, const char *format, ...) PRINTF_LIKE(2);

/* Take a mark before parsing. Then the remarks made since can be given a place, or taken back. */
size_t remarks_mark(void);
void remarks_place(size_t mark, const char *format, ...) PRINTF_LIKE(2);
void remarks_drop(size_t mark);
