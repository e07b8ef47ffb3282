/* Joins the lines of a notation. */
#include "sim/tools/replay/forms/gathering.h"

#include <string.h>

bool gathering_add(struct gathering *gathering, const char *text)
{
    size_t length = strlen(gathering->text), more = strlen(text);
    if (length + more >= sizeof(gathering->text))
        return false;
    memcpy(gathering->text + length, text, more + 1);
    return true;
}

bool gathering_continues_in(const char *line, const char *ending)
{
    line += strspn(line, " \t0123456789(),-xskip");
    return !*line || strncmp(line, ending, strlen(ending)) == 0;
}
