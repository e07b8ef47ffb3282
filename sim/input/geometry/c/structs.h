/* The structs of a program that are geometries, and the values of their fields. */
#pragma once

#include "sim/input/geometry/c/evaluate.h"

struct c_struct {
    struct c_symbol *symbol;
    const char *path;
    const char *name; /* the symbol's and the path; empty if it has none */
    const struct c_event *first;
    size_t anchor; /* an #if round this place is taken as true */
    size_t until;  /* where its fields are final, if no call uses it */
    struct c_struct *next, *next_of_symbol;
};

/* Fills program->structs, in the order of the text. */
void c_structs_find(struct c_program *program);

/* What an event has to do with a struct. */
struct c_relation {
    bool is_possible, is_sure;
    const char *field; /* NULL if it is about the whole struct */
};

struct c_relation c_struct_relation(struct c_program *program, const struct c_struct *geometry,
                                    struct c_event *event);
bool c_event_assigns(const struct c_event *event);

/* "info.xb", by which -D can give it. */
const char *c_field_name(struct c_program *program, const struct c_struct *geometry,
                         const char *field);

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
