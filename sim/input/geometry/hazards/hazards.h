/* Warnings about transfers that a camera would not run as the model does, or that look wrong. */
#pragma once

#include "models/camera.h"
#include "models/edmac/registers.h"
#include "models/peers/peer_kind.h"
#include "sim/base/warnings.h"

#define HAZARD_SEARCH_STEPS 100000 /* for an overlap: a few milliseconds */

/* Each is quick for any size. `who`, such as "write channel 17", starts the message, or is NULL. */
void hazards_of_transfer(struct warnings *warnings, const char *who, const struct camera *camera,
                         const struct transfer *transfer, bool writes);
/* The fields whose registers hold another value than firmware wrote: "masked" and "odd". */
void hazards_of_registers(struct warnings *warnings, const char *who, const struct camera *camera,
                          const struct register_image *written);
void hazards_of_high_address(struct warnings *warnings, const char *who,
                             const struct camera *camera, uint32_t address);
void hazards_of_buffer(struct warnings *warnings, const char *who, const struct camera *camera,
                       const struct transfer *transfer, uint32_t buffer_address,
                       uint32_t buffer_bytes);
/* What a peer reads and writes in one pass, and what is not known about its settings. */
void hazards_of_peer(struct warnings *warnings, const char *who, const struct camera *camera,
                     const struct peer_kind *kind, const struct settings *settings);
void hazards_of_settings(struct warnings *warnings, const char *who, const struct kind_info *kind,
                         const struct settings *settings);

/* The two ends of a connection that passes data through. The first calls the next three. */
void hazards_of_copy(struct warnings *warnings, const struct camera *camera,
                     const struct transfer *read, const struct transfer *write);
void hazards_of_widths(struct warnings *warnings, const struct camera *camera,
                       const struct transfer *read, const struct transfer *write);
void hazards_of_word_counts(struct warnings *warnings, const struct camera *camera,
                            const struct transfer *read, const struct transfer *write);
void hazards_of_shared_bytes(struct warnings *warnings, const struct camera *camera,
                             const struct transfer *read, const struct transfer *write);
/* In place of the word counts, for a transfer that has several partners in turn. */
void hazards_of_unmoved_words(struct warnings *warnings, const char *who, int connection,
                              uint64_t words);
