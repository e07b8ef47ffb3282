/* Collects the known names while a typed one is looked up. */
#include "sim/base/name_list.h"

#include <stdio.h>
#include <string.h>

struct name_list name_list_for(const char *typed)
{
    return (struct name_list){.suggestion.typed = typed};
}

bool name_list_offer(struct name_list *list, const char *name)
{
    size_t length = strlen(list->names);
    snprintf(list->names + length, sizeof(list->names) - length, "%s%s", length ? ", " : "", name);
    suggestion_offer(&list->suggestion, name);
    return strcasecmp(list->suggestion.typed, name) == 0;
}

bool name_list_refuse(const struct name_list *list, const char *what, struct error *error)
{
    const char *typed = list->suggestion.typed;
    if (list->suggestion.best)
        return error_set(error, "unknown %s '%.60s'; did you mean '%s'?", what, typed,
                         list->suggestion.best);
    return error_set(error, "unknown %s '%.60s'; use one of %s", what, typed, list->names);
}
