/* The names in geometries: those that -D gave, those found in a text, and those still missing. */
#pragma once

#include <stddef.h>

#include "sim/base/text/expression.h"

#define DEFINITIONS_GIVEN_MAX 64
#define DEFINITIONS_MAX       128

enum definition_origin {
    DEFINITION_GIVEN,
    DEFINITION_FOUND,
    DEFINITION_MISSING,
};

struct definition {
    char name[EXPRESSION_NAME_SIZE]; /* with dots for arrows */
    enum definition_origin origin;
    struct c_value value;
    bool is_used;
    unsigned line;   /* where it was found, or what `why` speaks of; else 0 */
    const char *why; /* a string constant that says why the text gives no value; or NULL */
};

/* Start with zeros. It holds no pointers of its own, so it may be copied. */
struct definitions {
    size_t count, given_count; /* the given ones come first */
    struct definition items[DEFINITIONS_MAX];
};

/* The given name, spelt with "->" or "."; or NULL. */
const struct definition *definitions_find(const struct definitions *definitions, const char *name);
/* Gives a name a value, or a new one. What was found or missed with the old values is forgotten. */
bool definitions_set(struct definitions *definitions, const char *name, const char *value,
                     struct error *error);

/* For readers. Gives the value of a given name, and marks it as used. */
bool definitions_use(struct definitions *definitions, const char *name, struct c_value *value);
void definitions_add_found(struct definitions *definitions, const char *name, struct c_value value,
                           unsigned line);
/* Gives the unknown value. */
struct c_value definitions_add_missing(struct definitions *definitions, const char *name,
                                       const char *why, unsigned line);
/* Takes back the names that were found or missed since the table had this count. */
void definitions_forget(struct definitions *definitions, size_t count);

size_t definitions_count_missing(const struct definitions *definitions);
/* Refuses with one message that lists every missing name. */
bool definitions_check_complete(const struct definitions *definitions, struct error *error);
/* Adds a remark for each given name that nothing used. */
void definitions_remark_unused(const struct definitions *definitions);
