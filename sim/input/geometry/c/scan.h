/*
 * One pass over the tokens that ties names to their declarations and lists the events. It evaluates
 * next to nothing, and passes over what is not C, so that code which does not matter cannot fail.
 */
#pragma once

#include "sim/input/geometry/c/program.h"

#define C_UPDATE_SIGNS "+= -= *= /= %= &= |= ^= <<= >>= ++ -- "

struct c_scope {
    size_t end; /* the place of its closing brace */
    bool is_in_function;
    size_t start; /* which tells scopes apart, since a text that is cut off ends many at once */
    size_t function_end; /* or that of the text */
    bool is_in_switch;
    const struct c_event *before_switch; /* the last event before its body */
};

void c_scan(struct c_program *program);

/* statements.c */
/* The body at `brace`, which runs any number of times. Gives the place after it. */
size_t c_scan_function(struct c_program *program, size_t brace);
void c_scan_block(struct c_program *program, size_t brace, struct c_scope outer);

/* declarations.c */
bool c_starts_type(struct c_program *program, size_t at);
bool c_starts_declaration(struct c_program *program, size_t at);
/* Gives the place after it. */
size_t c_scan_declaration(struct c_program *program, struct c_range rest, struct c_scope scope);

/* initialisers.c. `whole` has the symbol and the target that the braces initialise. */
void c_scan_initialiser(struct c_program *program, const struct c_event *whole, size_t brace,
                        struct c_scope scope);
bool c_is_field(const struct c_program *program, size_t at);
/* Whether the braces start with a field of struct edmac_info, as in "{ .xb =". */
bool c_starts_with_field(struct c_program *program, size_t brace);
/* Braces that initialise no name. Gives the symbol that stands for them. */
struct c_symbol *c_scan_nameless(struct c_program *program, size_t brace, bool is_edmac_info,
                                 struct c_scope scope);

/* effects.c */
void c_scan_effects(struct c_program *program, struct c_range range, struct c_scope scope);
/* The event that `model` describes, with `value` or the initialiser that this is. */
void c_scan_assignment(struct c_program *program, struct c_event model, struct c_range value,
                       struct c_scope scope);
/* What an assignment's sign is followed by. */
struct c_range c_value_after(struct c_program *program, size_t sign);

/* escapes.c. By its capitals, or since it could not be expanded. */
bool c_is_unknown_macro(const struct c_program *program, size_t at);

/* register_writes.c. `at` is the name of a call, or a '('. */
void c_scan_register_writes(struct c_program *program, size_t at);
