/* A log's lines with comments: the register's name, and what its value means. */
#pragma once

#include <stdio.h>

#include "sim/base/text/text_reader.h"
#include "sim/tools/replay/tracker.h"

/* Writes the line, which the tracker has seen. True if it got a comment. */
bool annotate_line(FILE *stream, const struct tracker *tracker, const struct text_line *line);
