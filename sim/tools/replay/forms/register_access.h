/* A register access in a line of a log. */
#pragma once

#include "sim/base/text/text_reader.h"

struct logged_access {
    uint32_t address, value;
    bool writes;
    bool has_value; /* false if the line is damaged there */
    bool may_be_cut;
};

/* The line's first access: the comment after it may hold arrows too. */
bool logged_access_find(const struct text_line *line, struct logged_access *access);
