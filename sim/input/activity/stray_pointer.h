/*
 * Whether an unexpected pointer counts against the model. The log does not show a restart between
 * two samples, an abort, or a new address. So it counts only where none of those explains it.
 */
#pragma once

#include "sim/input/activity/spell_path.h"

/* How far one transfer has come. */
struct advance {
    struct progress_point *points; /* the samples that give its bytes exactly */
    size_t count;
    uint64_t reached_bytes; /* at the least */
};

/* For the sample `index`, which is off the path: true unless it may belong to another transfer. */
bool stray_pointer_on_the_way(const struct spell_path *path, size_t index,
                              const struct advance *advance);
/* Takes the idle sample after the spell as the sighting's `end`, as `lost`, or as neither. */
void stray_pointer_judge_stop(const struct spell_path *path, struct sighting *sighting);
