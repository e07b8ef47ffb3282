/* The notation with the quirk that logs have. geometry_text.h has it without. */
#pragma once

#include "sim/input/geometry/geometry_text.h"

/*
 * When off3 is 0 and the last row's fields differ from the others', the community's formatter
 * writes off1b as the skip after the very last line.
 */
struct geometry_text notation_with_quirk(const struct geometry *geometry);
