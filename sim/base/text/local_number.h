/* Numbers as a spreadsheet in any country writes them: 1,234.5 or 1.234,5 or 1 234,5. */
#pragma once

#include "sim/base/error.h"

struct local_number {
    double value;
    /* "57,628" may also be 57628. Then this is true, and `value` is 57.628. */
    bool may_be_grouped;
    char decimal_mark; /* '.' or ','; 0 if it has none */
};

/* The text may end with `unit`, in any letter case. The number is not negative. */
bool local_number_parse(const char *text, const char *unit, struct local_number *number,
                        struct error *error);
