/* A busy spell, with each sample placed on the path that its set-up gives. */
#pragma once

#include "sim/input/activity/busy_spell.h"
#include "sim/input/activity/path_position.h"

struct spell_path {
    const struct busy_spell *spell;
    const struct camera *camera;
    struct sighting model;           /* what the set-up says */
    struct path_position *positions; /* of each sample, if the set-up has a geometry */
    bool goes_back;                  /* somewhere, so the channel surely restarts */
};

/* False if out of memory. Destroy it either way. */
bool spell_path_init(struct spell_path *path, const struct busy_spell *spell,
                     const struct camera *camera);
void spell_path_destroy(struct spell_path *path);

/* These take any sample, an idle one too. The pointer has the top bits of the set-up's address. */
uint32_t spell_path_pointer(const struct spell_path *path, const struct pointer_sample *sample);
struct logged_pointer spell_path_logged(const struct spell_path *path,
                                        const struct pointer_sample *sample);
/* From the start address. */
int64_t spell_path_offset(const struct spell_path *path, const struct pointer_sample *sample);
struct path_position spell_path_position(const struct spell_path *path,
                                         const struct pointer_sample *sample);
/* On a line, or in a skip between two. */
bool spell_path_is_among_lines(const struct spell_path *path, const struct pointer_sample *sample);
