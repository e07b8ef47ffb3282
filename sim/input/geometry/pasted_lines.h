/* The lines of logs that hold a whole geometry. The text comes from expression_prepare(). */
#pragma once

#include "sim/input/geometry/reading.h"

/* The first mark of a line from gdb, edmaclog, the model test or qemu-eos; or NULL. */
char *pasted_line_find(char *text);
/* Reads the line at `mark`, and what the lines round it say about the transfer. */
bool pasted_line_read(const char *text, char *mark, struct geometry_reading *reading,
                      struct error *error);

/* Where the notation starts in a line of dm-spy or of the activity log; or NULL. */
char *pasted_size_find(char *text);
bool pasted_size_read(const char *text, char *size, struct geometry_reading *reading,
                      struct error *error);

/* All of the text is the notation, which qemu-eos may follow with flags. */
bool pasted_notation_read(const char *text, struct geometry_reading *reading, struct error *error);
/* A log's other lines are passed over, but a field among them was surely meant to count. */
void pasted_remark_stray_fields(const char *text);
