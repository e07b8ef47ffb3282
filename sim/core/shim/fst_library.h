/* GTKWave's FST writer, as Verilator ships it, made to work in memory. */
#pragma once

#include "gtkwave/fstapi.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Like fstWriterCreate(), for an open and empty file in memory. The descriptor stays the caller's.
 */
void *fst_library_create(int descriptor);

#ifdef __cplusplus
}
#endif
