/* Warnings about transfers that a camera would not run as the model does, or that look wrong. */
#pragma once

#include "models/camera.h"
#include "models/edmac/registers.h"
#include "sim/base/warnings.h"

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
/* The two ends of a connection that passes data through: overlap, and unequal widths or words. */
void hazards_of_copy(struct warnings *warnings, const struct camera *camera,
                     const struct transfer *read, const struct transfer *write);
