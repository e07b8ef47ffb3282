/* Matches a typed name against those that are known, and keeps them for the message if none fits.
 */
#pragma once

#include "sim/base/error.h"
#include "sim/base/suggest.h"

struct name_list {
    struct suggestion suggestion;
    char names[768]; /* with commas between them */
};

struct name_list name_list_for(const char *typed);
/* Whether `name` is the typed one, in any letter case. */
bool name_list_offer(struct name_list *list, const char *name);
/* Gives false. `what` is "key", "section" or the like. */
bool name_list_refuse(const struct name_list *list, const char *what, struct error *error);
