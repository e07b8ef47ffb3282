/* The sections of a scenario, by the names that a file and scenario_set() give them. */
#pragma once

#include "sim/input/scenario/masters.h"

enum section_kind {
    SECTION_SYSTEM,
    SECTION_CHANNEL,
    SECTION_PEER,
    SECTION_CONNECTION,
    SECTION_LOAD,
};

enum connection_end {
    END_ANY,
    END_SOURCE,
    END_SINK,
};

struct section {
    enum section_kind kind;
    unsigned number;
    const struct peer_kind *peer_kind; /* of a peer */
    enum connection_end end;           /* of a connection */
};

/* "channel 4", "channel4", "connection 3 sink", "zebra", "load the picture". */
bool section_parse(const char *name, struct section *section, struct error *error);
/* Gives the master of a channel or a peer, or the attachment of a connection. */
bool section_find(const struct scenario *scenario, const struct section *section, size_t *index,
                  struct error *error);
/* Adds a channel, a peer or a connection with its usual values. `kind` is a connection's. */
bool section_add(struct scenario *scenario, const struct section *section, const char *kind,
                 unsigned line, struct error *error);

/* Sets a key that names no file. */
bool section_set(struct scenario *scenario, const struct section *section, const char *key,
                 const char *value, struct error *error);
