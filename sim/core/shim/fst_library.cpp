/*
 * The library ignores failed writes, and maps its scratch files, so on a full disk it leaves a
 * broken file or crashes. Here all its files are in memory, and it never touches a disk.
 */
#include "sim/core/shim/fst_library.h"

#include <cstdio>
#include <cstdlib>
#include <sys/mman.h>
#include <unistd.h>

static FILE *open_scratch()
{
    return fdopen(memfd_create("fst", MFD_CLOEXEC), "w+b");
}

/* A name that is a number is a descriptor. */
static FILE *open_named(const char *name)
{
    char *end;
    long descriptor = strtol(name, &end, 10);
    return *end ? open_scratch() : fdopen(dup(static_cast<int>(descriptor)), "w+b");
}

#define tmpfile()         open_scratch()
#define fopen(name, mode) open_named(name)
#define unlink(name)      ((void)(name))

/* The library asks for zlib's slowest level, which takes a third of the time for little gain. */
#define compress2(to, to_bytes, from, bytes, level)                                                \
    compress2(to, to_bytes, from, bytes, Z_BEST_SPEED)

#define FST_CONFIG_INCLUDE "fst_config.h"
// NOLINTBEGIN(bugprone-suspicious-include): this is how Verilator builds them too
#include "gtkwave/fastlz.c"
#include "gtkwave/fstapi.c"
#include "gtkwave/lz4.c"
// NOLINTEND(bugprone-suspicious-include)

void *fst_library_create(int descriptor)
{
    char name[16];
    snprintf(name, sizeof(name), "%d", descriptor);
    return fstWriterCreate(name, 1);
}
