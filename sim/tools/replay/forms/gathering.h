/* A notation that goes on over several lines, as the community's formatter breaks long ones. */
#pragma once

#include <stdbool.h>

struct gathering {
    char text[1024];
};

/* False if there is no room. */
bool gathering_add(struct gathering *gathering, const char *text);
/* Whether the line holds nothing but notation, up to `ending` if that comes. */
bool gathering_continues_in(const char *line, const char *ending);
