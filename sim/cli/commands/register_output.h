/* The words that firmware writes for a transfer, and what is assumed of their generation. */
#pragma once

#include <stdbool.h>

#include "models/edmac/geometry.h"

void output_registers(const struct transfer *transfer, unsigned digic, bool with_address);
