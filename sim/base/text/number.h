/* Numbers as users type them. The whole text must be the number; errors quote it. */
#pragma once

#include <stdint.h>

#include "sim/base/error.h"
#include "sim/base/text/c_value.h"

/* A C integer expression, such as 0x2D0 or 480 - 1. A likely slip gets a remark (slips.h). */
bool number_parse_value(const char *text, struct c_value *value, struct error *error);
/* One from `low` to `high`. From 0 to UINT32_MAX it is an address or a word, and may lack a 0x. */
bool number_parse_integer(const char *text, int64_t low, int64_t high, int64_t *value,
                          struct error *error);
bool number_parse_u32(const char *text, uint32_t low, uint32_t high, uint32_t *value,
                      struct error *error);
/* A decimal such as 18.33, whatever the locale, or a fraction such as 24000/1001. */
bool number_parse_decimal(const char *text, double low, double high, double *value,
                          struct error *error);
/* A size: an integer expression, or a number and one of K, KiB, M, MiB, G, GiB, kB, MB, GB. */
bool number_parse_bytes(const char *text, uint64_t low, uint64_t high, uint64_t *bytes,
                        struct error *error);
/* Such a number with the unit of a time: ps, ns, us, ms or s. */
bool number_parse_time(const char *text, uint64_t *time_ps, struct error *error);
/* ADDRESS+LENGTH. */
bool number_parse_range(const char *text, uint32_t *address, uint32_t *bytes, struct error *error);
