/* FST is built in memory by GTKWave's library, and copied to the stream when it is complete. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "models/min_max.h"
#include "sim/core/kernel/kernel.h"
#include "sim/core/shim/fst_library.h"
#include "sim/output/wave/writer.h"

#define PICOSECONDS_EXPONENT (-12)
#define HEADER_BYTES         1024
#define NUMBER_BYTES         5 /* a time step, as the library packs it */
#define BLOCK_BYTES          (16u << 20)

struct fst_writer {
    struct wave_writer writer;
    FILE *stream;
    int descriptor;
    void *library;
    unsigned signals;
    uint64_t max_bytes;
    uint64_t packed_bytes;  /* in the file */
    uint64_t waiting_bytes; /* the most that the changes since then will add */
    uint64_t reserve_bytes; /* for the names, and for one time's changes */
    /* `ulimit -f` holds for files in memory too, and the library must never run into it. */
    uint64_t allowed_bytes;
    bool past_allowed;
};

static struct fst_writer *fst_of(struct wave_writer *writer)
{
    return CONTAINER_OF(writer, struct fst_writer, writer);
}

static uint64_t most_bytes(const struct fst_writer *fst)
{
    return fst->packed_bytes + fst->waiting_bytes + fst->reserve_bytes;
}

static bool reserve(struct fst_writer *fst, uint64_t bytes)
{
    fst->reserve_bytes += bytes;
    fst->past_allowed |= most_bytes(fst) > fst->allowed_bytes;
    return !fst->past_allowed;
}

static void enter_scope(struct wave_writer *writer, const char *name)
{
    if (reserve(fst_of(writer), WAVE_NAME_BYTES))
        fstWriterSetScope(fst_of(writer)->library, FST_ST_VCD_MODULE, name, NULL);
}

static void leave_scope(struct wave_writer *writer)
{
    if (reserve(fst_of(writer), 1))
        fstWriterSetUpscope(fst_of(writer)->library);
}

static void declare(struct wave_writer *writer, const char *name, unsigned bits, unsigned signal)
{
    struct fst_writer *fst = fst_of(writer);
    bool is_new = signal == fst->signals;
    fst->signals += is_new;
    if (reserve(fst, strlen(name) + WAVE_CHANGE_BYTES))
        fstWriterCreateVar(fst->library, FST_VT_VCD_WIRE, FST_VD_IMPLICIT, bits, name,
                           is_new ? 0 : signal + 1);
}

static bool advance(struct wave_writer *writer, uint64_t time_ps)
{
    struct fst_writer *fst = fst_of(writer);
    if (fst->past_allowed)
        return false;
    uint64_t limit_bytes = min_u64(fst->max_bytes, fst->allowed_bytes);
    bool packs = fst->waiting_bytes > BLOCK_BYTES || most_bytes(fst) > limit_bytes;
    if (packs)
        fstWriterFlushContext(fst->library);
    fstWriterEmitTimeChange(fst->library, time_ps);
    fst->waiting_bytes += NUMBER_BYTES;
    if (!packs)
        return true;

    struct stat status;
    fst->packed_bytes = fstat(fst->descriptor, &status) == 0 ? (uint64_t)status.st_size : 0;
    fst->waiting_bytes = 0;
    /* With less room than this, the blocks would be too small to be worth their headers. */
    bool has_room = most_bytes(fst) + fst->reserve_bytes < limit_bytes;
    fst->past_allowed = !has_room && limit_bytes < fst->max_bytes;
    return has_room;
}

static void change(struct wave_writer *writer, unsigned signal, unsigned bits, uint64_t value)
{
    struct fst_writer *fst = fst_of(writer);
    char digits[WAVE_DIGITS_BYTES] = "";
    wave_digits(digits, bits, value);
    fstWriterEmitValueChange(fst->library, signal + 1, digits);
    fst->waiting_bytes += NUMBER_BYTES + (value >= WAVE_UNKNOWN ? bits : (bits + 7) / 8);
}

static bool copy_out(const struct fst_writer *fst, struct error *error)
{
    char chunk[1 << 16];
    ssize_t count;
    for (off_t at = 0; (count = pread(fst->descriptor, chunk, sizeof(chunk), at)) > 0; at += count)
        fwrite(chunk, 1, (size_t)count, fst->stream);
    return count == 0 || error_set(error, "%s", strerror(errno));
}

static bool close_fst(struct wave_writer *writer, struct error *error)
{
    struct fst_writer *fst = fst_of(writer);
    fstWriterClose(fst->library);
    bool ok = fst->past_allowed ? error_set(error, "%s", strerror(EFBIG)) : copy_out(fst, error);
    close(fst->descriptor);
    free(fst);
    return ok;
}

struct wave_writer *fst_writer_create(FILE *stream, const char *maker, uint64_t max_bytes,
                                      struct error *error)
{
    struct rlimit file_size = {RLIM_INFINITY, RLIM_INFINITY};
    getrlimit(RLIMIT_FSIZE, &file_size);
    struct fst_writer *fst = malloc(sizeof(*fst));
    if (!fst) {
        error_format(error, "out of memory");
        return NULL;
    }
    *fst = (struct fst_writer){
        .writer = {enter_scope, leave_scope, declare, advance, change, close_fst, FST_CHANGE_BYTES},
        .stream = stream,
        .descriptor = memfd_create("waveform", MFD_CLOEXEC),
        .max_bytes = max_bytes,
        .reserve_bytes = HEADER_BYTES,
        .allowed_bytes = file_size.rlim_cur,
    };
    fst->library = fst->descriptor >= 0 ? fst_library_create(fst->descriptor) : NULL;
    if (!fst->library) {
        if (fst->descriptor >= 0)
            close(fst->descriptor);
        free(fst);
        error_format(error, "out of memory or of open files");
        return NULL;
    }
    fstWriterSetPackType(fst->library, FST_WR_PT_LZ4);
    fstWriterSetTimescale(fst->library, PICOSECONDS_EXPONENT);
    fstWriterSetVersion(fst->library, maker);
    fstWriterSetDate(fst->library, ""); /* the same run gives the same bytes */
    return &fst->writer;
}
