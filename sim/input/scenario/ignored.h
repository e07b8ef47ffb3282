/* Remarks on what a scenario was given, and then does not use as it was given. */
#pragma once

#include "sim/input/scenario/scenario.h"

/* Call it after the last change. */
void scenario_remark_ignored(const struct scenario *scenario);
/* Call it after a key has changed the camera, which was `before`. */
void scenario_remark_new_camera(const struct scenario *scenario, const struct camera *before);

/*
 * For a job whose geometry was pasted with another address or other flags than it has. Each way is
 * what the user should do, up to the number, as in "add --dst ". With NULL, there is no remark.
 */
void job_remark_pasted(const struct job *job, const char *address_way, const char *flags_way);
/* For an address whose top bits are dropped. */
void remark_high_address(const char *who, const struct camera *camera, uint32_t address);
