/*
 * FST without GTKWave's library: a VCD is built in memory, and GTKWave's vcd2fst converts it.
 */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "models/min_max.h"
#include "sim/core/kernel/kernel.h"
#include "sim/output/wave/writer.h"

#define CONVERTER "vcd2fst"

/*
 * The FST's size is not known until the end, so the VCD is limited instead, to this many times the
 * size. It shrinks about tenfold, which leaves a margin.
 */
#define VCD_SIZE_FACTOR 4

/* An FST file is a row of blocks. Each has a type, and then a length that counts itself. */
#define BLOCK_LENGTH_BYTES 8
enum {
    BLOCK_NAMES_GZIP = 4,
    BLOCK_NAMES_LZ4 = 6,
    BLOCK_NAMES_LZ4_TWICE = 7
};

struct fst_converter {
    struct wave_writer writer;
    struct wave_writer *vcd;
    FILE *vcd_stream, *fst_stream;
};

static struct fst_converter *converter_of(struct wave_writer *writer)
{
    return CONTAINER_OF(writer, struct fst_converter, writer);
}

static void enter_scope(struct wave_writer *writer, const char *name)
{
    struct wave_writer *vcd = converter_of(writer)->vcd;
    vcd->enter_scope(vcd, name);
}

static void leave_scope(struct wave_writer *writer)
{
    struct wave_writer *vcd = converter_of(writer)->vcd;
    vcd->leave_scope(vcd);
}

static void declare(struct wave_writer *writer, const char *name, unsigned bits, unsigned signal)
{
    struct wave_writer *vcd = converter_of(writer)->vcd;
    vcd->declare(vcd, name, bits, signal);
}

static bool advance(struct wave_writer *writer, uint64_t time_ps)
{
    struct wave_writer *vcd = converter_of(writer)->vcd;
    return vcd->advance(vcd, time_ps);
}

static void change(struct wave_writer *writer, unsigned signal, unsigned bits, uint64_t value)
{
    struct wave_writer *vcd = converter_of(writer)->vcd;
    vcd->change(vcd, signal, bits, value);
}

/* Runs it on `input`, and waits. Without an `fst_path`, it only shows that the program is there. */
static bool run_converter(FILE *input, char *fst_path, struct error *error)
{
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, fileno(input), STDIN_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
    /* In a group of its own, Ctrl-C does not reach it, so the waveform is still completed. */
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);

    char program[] = CONVERTER, from_input[] = "-", help[] = "--help";
    char *arguments[] = {program, fst_path ? from_input : help, fst_path, NULL};
    pid_t child;
    int failure = posix_spawnp(&child, program, &actions, &attributes, arguments, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    if (failure != 0)
        return error_set(error,
                         "this build needs " CONVERTER " to write FST, and cannot start it: %s; "
                         "install GTKWave, or ask for a .vcd file",
                         failure == ENOENT ? "it is not on PATH" : strerror(failure));

    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        ;
    return status == 0 || !fst_path ||
           error_set(error, CONVERTER " failed; is there space for '%s'?", fst_path);
}

/* The converter ignores failed writes. A whole file ends with the block of the signals' names. */
static bool is_whole(FILE *fst)
{
    struct stat status;
    if (fstat(fileno(fst), &status) != 0)
        return false;
    uint8_t head[1 + BLOCK_LENGTH_BYTES] = {0};
    for (off_t at = 0; at < status.st_size;) {
        if (pread(fileno(fst), head, sizeof(head), at) != sizeof(head))
            return false;
        uint64_t length = 0;
        for (size_t i = 1; i < sizeof(head); i++)
            length = length << 8 | head[i];
        if (length < BLOCK_LENGTH_BYTES || length >= (uint64_t)(status.st_size - at))
            return false;
        at += 1 + (off_t)length;
    }
    return *head == BLOCK_NAMES_GZIP || *head == BLOCK_NAMES_LZ4 || *head == BLOCK_NAMES_LZ4_TWICE;
}

static bool copy_out(const char *fst_path, FILE *stream, struct error *error)
{
    FILE *fst = fopen(fst_path, "rbe");
    bool ok = fst && is_whole(fst);
    char chunk[1 << 16];
    for (size_t count; ok && (count = fread(chunk, 1, sizeof(chunk), fst)) > 0;)
        fwrite(chunk, 1, count, stream);
    if (fst) {
        ok = ok && !ferror(fst);
        fclose(fst);
    }
    return ok || error_set(error, CONVERTER " did not finish; is there space for '%s'?", fst_path);
}

/* The converter cannot write to a pipe, and it keeps the names in a second file meanwhile. */
static bool convert(const struct fst_converter *converter, struct error *error)
{
    if (fflush(converter->vcd_stream) != 0 || ferror(converter->vcd_stream))
        return error_set(error, "there is no room for the VCD that " CONVERTER " converts");
    rewind(converter->vcd_stream);

    const char *parent = getenv("TMPDIR");
    parent = parent && *parent == '/' ? parent : P_tmpdir;
    char folder[PATH_MAX], fst_path[PATH_MAX + 16], names_path[PATH_MAX + 32];
    snprintf(folder, sizeof(folder), "%s/edmacsim-XXXXXX", parent);
    if (!mkdtemp(folder))
        return error_set(error, "cannot make a folder for " CONVERTER " in '%s': %s; set TMPDIR",
                         parent, strerror(errno));
    snprintf(fst_path, sizeof(fst_path), "%s/wave.fst", folder);
    snprintf(names_path, sizeof(names_path), "%s.hier", fst_path);
    bool ok = run_converter(converter->vcd_stream, fst_path, error) &&
              copy_out(fst_path, converter->fst_stream, error);
    unlink(fst_path);
    unlink(names_path);
    rmdir(folder);
    return ok;
}

static bool close_converter(struct wave_writer *writer, struct error *error)
{
    struct fst_converter *converter = converter_of(writer);
    bool ok = converter->vcd->close(converter->vcd, error) && convert(converter, error);
    fclose(converter->vcd_stream);
    free(converter);
    return ok;
}

static FILE *open_in_memory(void)
{
    int descriptor = memfd_create("waveform", MFD_CLOEXEC);
    FILE *stream = descriptor >= 0 ? fdopen(descriptor, "w+b") : NULL;
    if (descriptor >= 0 && !stream)
        close(descriptor);
    return stream;
}

struct wave_writer *fst_writer_create(FILE *stream, const char *maker, uint64_t max_bytes,
                                      struct error *error)
{
    struct fst_converter *converter = malloc(sizeof(*converter));
    FILE *vcd_stream = open_in_memory();
    struct wave_writer *vcd = NULL;
    if (!converter || !vcd_stream) {
        error_format(error, "out of memory or of open files");
    } else if (run_converter(vcd_stream, NULL, error)) {
        /* Or the converter writes today's date, and the same run gives other bytes. */
        fputs("$date none $end\n", vcd_stream);
        vcd = vcd_writer_create(vcd_stream, maker,
                                min_u64(max_bytes, UINT64_MAX / VCD_SIZE_FACTOR) * VCD_SIZE_FACTOR,
                                error);
    }
    if (!vcd) {
        if (vcd_stream)
            fclose(vcd_stream);
        free(converter);
        return NULL;
    }
    *converter = (struct fst_converter){
        .writer = {enter_scope, leave_scope, declare, advance, change, close_converter,
                   VCD_CHANGE_BYTES / VCD_SIZE_FACTOR},
        .vcd = vcd,
        .vcd_stream = vcd_stream,
        .fst_stream = stream,
    };
    return &converter->writer;
}
