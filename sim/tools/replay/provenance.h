/*
 * Whether what a line says can come from the log's camera. Each check that gives false has left a
 * warning in the log, or has failed it: another camera's log would be misread.
 */
#pragma once

#include "sim/tools/replay/transfer_log.h"

bool provenance_of_channel(struct transfer_log *log, uint64_t line, uint64_t channel);
/* For a channel that the camera has. */
bool provenance_of_direction(struct transfer_log *log, uint64_t line, unsigned channel,
                             enum direction direction);
/* The address of the code that called a hooked function. */
bool provenance_of_caller(struct transfer_log *log, uint64_t line, uint32_t address);
/* A write to any address. */
bool provenance_of_write(struct transfer_log *log, uint64_t line, uint32_t address);
/* For a producer, such as "the activity log", that exists only for the simulated generations. */
bool provenance_of_producer(struct transfer_log *log, uint64_t line, const char *producer);
