/*
 * The values of a program's expressions, variables and fields. A name without a sure value is noted
 * as missing. The three parts call each other, since an index or a field may be any expression.
 */
#pragma once

#include "sim/input/geometry/c/order.h"

/* evaluate.c: expressions and variables. */

/* The place from which an expression sees the program, and how deeply it is nested in others. */
struct c_view {
    size_t at;
    unsigned depth;
};

bool c_evaluate(struct c_program *program, struct c_range range, struct c_view view,
                struct c_value *value, struct error *error);
/* For a value that may stay unknown, which gives false. No name is noted as missing. */
bool c_evaluate_optional(struct c_program *program, struct c_range range, struct c_view view,
                         struct c_value *value);
/* The same, but none is noted as found either. */
bool c_evaluate_quietly(struct c_program *program, struct c_range range, size_t at,
                        int64_t *number);

/*
 * paths.c: a path is what follows a symbol's name in a target, such as "[1].xb", with dots for
 * arrows. A part that is not known starts with '?', as in "[?12]".
 */

const char *c_path_of_target(struct c_program *program, struct c_range target);
const char *c_path_of_event(struct c_program *program, struct c_event *event);

struct c_meeting {
    bool is_possible; /* the two may name one thing, or one may lie within the other */
    bool is_sure;
    const char *first_rest, *second_rest; /* one of them is empty */
};

/* The first path is the event's, and the second lies within the same symbol. */
struct c_meeting c_event_meets(struct c_program *program, struct c_event *event, const char *path);
/* The declaration of what a path names, if the text has it; else NULL. */
const struct c_symbol *c_path_member(struct c_program *program, const struct c_symbol *symbol,
                                     const char *path);

/* field_values.c: the structs that are geometries. */

struct c_struct {
    struct c_symbol *symbol;
    const char *path;
    const char *name; /* the symbol's and the path; empty if it has none */
    const struct c_event *first;
    size_t anchor;    /* an #if round this place is taken as true */
    size_t until;     /* where its fields are final, if no call uses it */
    size_t last_read; /* by the value of a field or a variable; or 0 */
    struct c_struct *next, *next_of_symbol;
};

/* The one whose path is the first `length` characters of `path`, or NULL. */
struct c_struct *c_struct_at(struct c_program *program, const struct c_symbol *symbol,
                             const char *path, size_t length);

/* What an event has to do with a struct. */
struct c_relation {
    bool is_possible, is_sure;
    const char *field; /* NULL if it is about the whole struct */
};

struct c_relation c_struct_relation(struct c_program *program, const struct c_struct *geometry,
                                    struct c_event *event);
/* Of those that may be about it; the first for NULL. */
struct c_event *c_struct_next_event(struct c_program *program, const struct c_struct *geometry,
                                    const struct c_event *after);
bool c_event_assigns(const struct c_event *event);

/* "info.xb", by which -D can give it. Without a name it is "struct.xb", which no variable can be.
 */
const char *c_field_name(struct c_program *program, const struct c_struct *geometry,
                         const char *field);

/* `info.xb += 16` or `info.xb = info.xb + 16` */
bool c_builds_on_itself(struct c_program *program, const struct c_event *event, const char *field);

struct c_field_history {
    struct c_event *counted; /* the last assignment that has surely happened; or NULL */
    /* After it, the first that depends on a branch, and how many do. */
    const struct c_event *doubtful;
    size_t doubtful_count;
};

struct c_field_history c_field_history(struct c_program *program, const struct c_struct *geometry,
                                       const char *field, size_t use);
/* The value that an event leaves in a field. */
bool c_field_value(struct c_program *program, const struct c_struct *geometry, const char *field,
                   struct c_event *event, unsigned depth, struct c_value *value,
                   struct error *error);
/* For `info.xb` within an expression. False if the path is no field of a geometry. */
bool c_struct_reference(struct c_program *program, const struct c_symbol *symbol, const char *path,
                        struct c_view view, const char *name, struct c_value *value);
