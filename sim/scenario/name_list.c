#include "sim/scenario/name_list.h"

#include <stdio.h>
#include <string.h>

#include "sim/io/expression.h"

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
    struct excerpt typed = excerpt_of(list->suggestion.typed);
    if (list->suggestion.best)
        return error_set(error, "unknown %s '%s'; did you mean '%s'?", what, typed.text,
                         list->suggestion.best);
    return error_set(error, "unknown %s '%s'; use one of %s", what, typed.text, list->names);
}
