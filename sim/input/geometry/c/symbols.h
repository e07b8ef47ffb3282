/* Declaring and finding names while a program is scanned, and adding their events. */
#pragma once

#include "sim/input/geometry/c/program.h"

/* The declaration that the name at `at` means, or NULL. Places must be asked for in order. */
struct c_symbol *c_symbol_visible(struct c_program *program, size_t at);
struct c_symbol *c_symbol_of_word(struct c_word *word, size_t at);
/* The same, but an undeclared name gets a symbol too. The token remembers it. */
struct c_symbol *c_symbol_used(struct c_program *program, size_t at);
/* `model` has all but the name. Declaring a name again in one scope gives the same symbol. */
struct c_symbol *c_symbol_declare(struct c_program *program, size_t at, struct c_symbol model);
struct c_record *c_record_of_tag(struct c_program *program, struct c_word *tag);
/* The member whose name starts `text`, if the struct of `owner` is defined and has one; or NULL. */
const struct c_symbol *c_member_named(struct c_program *program, const struct c_symbol *owner,
                                      const char *text);

/* Its line and its arm are those of the token at `start`. */
struct c_event *c_event_add(struct c_program *program, struct c_event model, size_t start);
/* The events after `mark` are in a branch that ends just before `end`. */
void c_events_end_branch(struct c_program *program, const struct c_event *mark, size_t end);

/* A name with its members and indexes, such as `cases[1].xb` or `(*info).xb`, from the name. */
struct c_range c_target_at(struct c_program *program, size_t name);
