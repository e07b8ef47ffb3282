/* Plain IEEE 1364 VCD, with no extensions, so that any viewer or script can read it. */
#include <stdarg.h>
#include <stdlib.h>

#include "sim/core/kernel/kernel.h"
#include "sim/output/wave/writer.h"

#define CODE_FIRST     '!'
#define CODE_BASE      ('~' - '!' + 1)
#define CODE_CHARS_MAX 5
#define TIME_CHARS_MAX 20
#define BUFFER_BYTES   (64u << 10)

struct vcd_writer {
    struct wave_writer writer;
    FILE *stream;
    uint64_t bytes, max_bytes;
    uint64_t instant_bytes; /* the most that one time's changes can take */
    bool declared;
    /* The lines after the declarations are too many and too short for stdio. */
    size_t buffered_bytes;
    char buffer[BUFFER_BYTES];
};

static struct vcd_writer *vcd_of(struct wave_writer *writer)
{
    return CONTAINER_OF(writer, struct vcd_writer, writer);
}

PRINTF_LIKE(2) static void print(struct vcd_writer *vcd, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int length = vfprintf(vcd->stream, format, arguments);
    va_end(arguments);
    vcd->bytes += length > 0 ? (uint64_t)length : 0;
}

static void flush(struct vcd_writer *vcd)
{
    vcd->bytes += fwrite(vcd->buffer, 1, vcd->buffered_bytes, vcd->stream);
    vcd->buffered_bytes = 0;
}

/* Gives room for WAVE_CHANGE_BYTES. */
static char *begin_line(struct vcd_writer *vcd)
{
    if (vcd->buffered_bytes > BUFFER_BYTES - WAVE_CHANGE_BYTES)
        flush(vcd);
    return vcd->buffer + vcd->buffered_bytes;
}

static void end_line(struct vcd_writer *vcd, char *end)
{
    *end++ = '\n';
    vcd->buffered_bytes = (size_t)(end - vcd->buffer);
}

static char *put_decimal(char *text, uint64_t number)
{
    size_t length = 1;
    for (uint64_t power = 10; length < TIME_CHARS_MAX && power <= number; power *= 10)
        length++;
    for (size_t i = length; i-- > 0; number /= 10)
        text[i] = (char)('0' + number % 10);
    return text + length;
}

static char *put_code(char *text, unsigned signal)
{
    do {
        *text++ = (char)(CODE_FIRST + signal % CODE_BASE);
        signal /= CODE_BASE;
    } while (signal > 0);
    return text;
}

static void enter_scope(struct wave_writer *writer, const char *name)
{
    print(vcd_of(writer), "$scope module %s $end\n", name);
}

static void leave_scope(struct wave_writer *writer)
{
    print(vcd_of(writer), "$upscope $end\n");
}

static void declare(struct wave_writer *writer, const char *name, unsigned bits, unsigned signal)
{
    char code[CODE_CHARS_MAX + 1];
    *put_code(code, signal) = '\0';
    print(vcd_of(writer), "$var wire %u %s %s $end\n", bits, code, name);
    vcd_of(writer)->instant_bytes += WAVE_CHANGE_BYTES;
}

static bool advance(struct wave_writer *writer, uint64_t time_ps)
{
    struct vcd_writer *vcd = vcd_of(writer);
    if (!vcd->declared)
        print(vcd, "$enddefinitions $end\n");
    vcd->declared = true;
    char *line = begin_line(vcd);
    *line = '#';
    end_line(vcd, put_decimal(line + 1, time_ps));
    return vcd->bytes + vcd->buffered_bytes + vcd->instant_bytes <= vcd->max_bytes;
}

static void change(struct wave_writer *writer, unsigned signal, unsigned bits, uint64_t value)
{
    struct vcd_writer *vcd = vcd_of(writer);
    char *end = begin_line(vcd);
    /* A reader extends a vector to the left with 0, or with its first digit if that is x or z. */
    unsigned digits = value >= WAVE_UNKNOWN ? 1 : 64 - (unsigned)__builtin_clzll(value | 1);
    if (bits > 1)
        *end++ = 'b';
    wave_digits(end, digits, value);
    end += digits;
    if (bits > 1)
        *end++ = ' ';
    end_line(vcd, put_code(end, signal));
}

static bool close_vcd(struct wave_writer *writer, struct error *error)
{
    (void)error;
    flush(vcd_of(writer));
    free(vcd_of(writer));
    return true;
}

struct wave_writer *vcd_writer_create(FILE *stream, const char *maker, uint64_t max_bytes,
                                      struct error *error)
{
    struct vcd_writer *vcd = malloc(sizeof(*vcd));
    if (!vcd) {
        error_format(error, "out of memory");
        return NULL;
    }
    *vcd = (struct vcd_writer){
        .writer = {enter_scope, leave_scope, declare, advance, change, close_vcd, VCD_CHANGE_BYTES},
        .stream = stream,
        .max_bytes = max_bytes,
    };
    print(vcd, "$version %s $end\n$timescale 1ps $end\n", maker);
    return &vcd->writer;
}
