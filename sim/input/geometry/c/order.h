/* Which code may run before which, other than in the order of the text. */
#pragma once

#include "sim/input/geometry/c/program.h"

/* `code` is a loop, or the body of a function. Add the inner ones first. */
void c_region_add(struct c_program *program, struct c_range code, bool is_function);
/* The innermost function round a place, or NULL. */
const struct c_region *c_function_at(struct c_program *program, size_t at);

/* Whether the event has surely happened when the code at `use` runs. */
bool c_event_reaches(const struct c_event *event, size_t use);
/* The widest region that may run `at` again without `before`, which may be NULL; or NULL. */
const struct c_region *c_repeating_region(struct c_program *program, const struct c_event *before,
                                          size_t at);
/*
 * For an event that the text does not put between `before` and `use`: whether a loop or a call may
 * still run it between them. `before` may be NULL.
 */
bool c_may_intervene(struct c_program *program, const struct c_event *event,
                     const struct c_event *before, size_t use);
