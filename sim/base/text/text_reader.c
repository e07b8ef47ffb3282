/* Reads a text file line by line, whatever its encoding and line endings. */
#include "sim/base/text/text_reader.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "models/min_max.h"
#include "sim/base/text/unicode.h"

#define CHUNK_BYTES  ((size_t)64 * 1024)
#define SAMPLE_BYTES 64 /* enough to tell UTF-16 that has no mark */

enum encoding {
    ENCODING_UNKNOWN,
    ENCODING_BYTES, /* UTF-8 or Latin-1 */
    ENCODING_UTF16_LITTLE,
    ENCODING_UTF16_BIG,
};

/* Bytes go from the source to `chunk`, to `converted` if they are UTF-16, to `raw`, to `clean`. */
struct text_reader {
    char *name;
    int descriptor; /* -1 when reading memory */
    const char *memory;
    size_t memory_bytes;
    bool source_ended;

    enum encoding encoding;
    uint32_t high_surrogate; /* one that waits for its other half, or 0 */
    size_t held_bytes;       /* in `chunk`, not yet passed on */
    const char *next, *end;  /* what is left to split into lines */

    uint64_t line_number;
    bool after_return;    /* the last line ended with CR, so an LF may belong to it */
    uint64_t empty_lines; /* seen while looking for that LF, and still to be given out */

    char *raw, *clean; /* both within `lines` */

    unsigned char chunk[CHUNK_BYTES];
    char converted[2 * CHUNK_BYTES];
    char lines[];
};

static struct text_reader *create(const char *name, size_t line_bytes_max, struct error *error)
{
    /* The buffers are not cleared, so they cost only the pages that lines reach. */
    struct text_reader *reader =
        malloc(sizeof(*reader) + line_bytes_max + 1 + UNICODE_CLEAN_BYTES(line_bytes_max));
    char *name_copy = strdup(name);
    if (!reader || !name_copy) {
        free(reader);
        free(name_copy);
        error_format(error, "out of memory");
        return NULL;
    }
    memset(reader, 0, offsetof(struct text_reader, chunk));
    reader->name = name_copy;
    reader->descriptor = -1;
    reader->raw = reader->lines;
    reader->clean = reader->raw + line_bytes_max + 1;
    return reader;
}

struct text_reader *text_reader_open_memory(const char *name, const void *bytes, size_t size,
                                            struct error *error)
{
    /* Two bytes of UTF-16, or a last odd one, become at most three of UTF-8. */
    struct text_reader *reader = create(name, min_size(2 * size + 1, TEXT_LINE_BYTES_MAX), error);
    if (reader) {
        reader->memory = bytes;
        reader->memory_bytes = size;
    }
    return reader;
}

struct text_reader *text_reader_open(const char *path, struct error *error)
{
    bool is_input = strcmp(path, "-") == 0;
    int descriptor =
        is_input ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        error_format(error, "cannot read '%s': %s", path, strerror(errno));
        return NULL;
    }

    struct stat status;
    struct text_reader *reader = NULL;
    if (fstat(descriptor, &status) == 0 && S_ISDIR(status.st_mode))
        error_format(error, "cannot read '%s': it is a directory; name a file in it", path);
    else
        reader = create(is_input ? "standard input" : path, TEXT_LINE_BYTES_MAX, error);

    if (reader)
        reader->descriptor = descriptor;
    else
        close(descriptor);
    return reader;
}

const char *text_reader_name(const struct text_reader *reader)
{
    return reader->name;
}

void text_reader_close(struct text_reader *reader)
{
    if (!reader)
        return;
    if (reader->descriptor >= 0)
        close(reader->descriptor);
    free(reader->name);
    free(reader);
}

static bool read_source(struct text_reader *reader, struct error *error)
{
    unsigned char *into = reader->chunk + reader->held_bytes;
    size_t count = CHUNK_BYTES - reader->held_bytes;
    if (reader->descriptor >= 0) {
        ssize_t result = read(reader->descriptor, into, count);
        if (result < 0)
            return error_set(error, "cannot read '%s': %s", reader->name, strerror(errno));
        count = (size_t)result;
    } else if (reader->memory_bytes > 0) {
        count = min_size(count, reader->memory_bytes);
        memcpy(into, reader->memory, count);
        reader->memory += count;
        reader->memory_bytes -= count;
    } else {
        count = 0;
    }
    reader->held_bytes += count;
    reader->source_ended = count == 0;
    return true;
}

static bool starts_with(const struct text_reader *reader, const char *mark, size_t length)
{
    return reader->held_bytes >= length && memcmp(reader->chunk, mark, length) == 0;
}

/* Without a mark, UTF-16 shows by the zero that most of its characters have on one side. */
static enum encoding guess_encoding(const unsigned char *bytes, size_t size)
{
    size_t units = min_size(size, SAMPLE_BYTES) / 2, little = 0, big = 0;
    for (size_t i = 0; i < units; i++) {
        little += bytes[2 * i] && !bytes[2 * i + 1];
        big += !bytes[2 * i] && bytes[2 * i + 1];
    }
    if (2 * little > units)
        return ENCODING_UTF16_LITTLE;
    return 2 * big > units ? ENCODING_UTF16_BIG : ENCODING_BYTES;
}

static bool detect_encoding(struct text_reader *reader, struct error *error)
{
    while (reader->held_bytes < SAMPLE_BYTES && !reader->source_ended)
        if (!read_source(reader, error))
            return false;

    if (starts_with(reader, "\xFF\xFE\0\0", 4) || starts_with(reader, "\0\0\xFE\xFF", 4))
        return error_set(error, "%s is in UTF-32; save it as UTF-8", reader->name);
    if (starts_with(reader, "PK\3\4", 4))
        return error_set(
            error, "%s is compressed; unpack it first. If it is a spreadsheet, save it as CSV",
            reader->name);
    if (starts_with(reader, "\x1F\x8B", 2) || starts_with(reader, "\3757zXZ", 5))
        return error_set(error, "%s is compressed; unpack it first", reader->name);

    if (starts_with(reader, "\xFF\xFE", 2))
        reader->encoding = ENCODING_UTF16_LITTLE;
    else if (starts_with(reader, "\xFE\xFF", 2))
        reader->encoding = ENCODING_UTF16_BIG;
    else
        reader->encoding = guess_encoding(reader->chunk, reader->held_bytes);
    return true;
}

static char *convert_unit(struct text_reader *reader, uint32_t unit, char *out)
{
    uint32_t high = reader->high_surrogate;
    bool is_low = unit >> 10 == 0xDC00 >> 10;
    reader->high_surrogate = unit >> 10 == 0xD800 >> 10 ? unit : 0;
    if (high && is_low)
        return out + unicode_encode(0x10000 + ((high & 0x3FF) << 10 | (unit & 0x3FF)), out);
    if (high || is_low)
        out += unicode_encode(UNICODE_REPLACEMENT, out);
    return is_low || reader->high_surrogate ? out : out + unicode_encode(unit, out);
}

static void convert_chunk(struct text_reader *reader)
{
    size_t high_byte = reader->encoding == ENCODING_UTF16_LITTLE, at = 0;
    char *out = reader->converted;
    for (; at + 1 < reader->held_bytes; at += 2) {
        uint32_t unit = reader->chunk[at + high_byte] * 256u + reader->chunk[at + 1 - high_byte];
        out = convert_unit(reader, unit, out);
    }
    reader->held_bytes -= at;
    if (reader->held_bytes > 0)
        reader->chunk[0] = reader->chunk[at];
    reader->next = reader->converted;
    reader->end = out;
}

/* Afterwards next == end only at the end of the source. */
static bool fill(struct text_reader *reader, struct error *error)
{
    while (reader->next == reader->end && !reader->source_ended) {
        bool is_first = reader->encoding == ENCODING_UNKNOWN;
        if (!(is_first ? detect_encoding(reader, error) : read_source(reader, error)))
            return false;
        if (reader->encoding == ENCODING_BYTES) {
            reader->next = (const char *)reader->chunk;
            reader->end = reader->next + reader->held_bytes;
            reader->held_bytes = 0;
        } else {
            convert_chunk(reader);
        }
    }
    return true;
}

/* CR LF is one ending, and so is the CR CR LF of a file that was converted twice. */
static bool finish_ending(struct text_reader *reader, struct error *error)
{
    while (reader->after_return) {
        if (!fill(reader, error))
            return false;
        int byte = reader->next < reader->end ? *reader->next : 0;
        reader->after_return = byte == '\r';
        if (byte == '\r' || byte == '\n') {
            reader->empty_lines = byte == '\r' ? reader->empty_lines + 1 : 0;
            reader->next++;
        }
    }
    return true;
}

static const char *find_ending(const char *at, const char *end)
{
    /* In short steps, or a file with only CRs would be searched to its end for every line. */
    while (at < end) {
        size_t step = end - at < 256 ? (size_t)(end - at) : 256;
        const char *feed = memchr(at, '\n', step);
        const char *carriage = memchr(at, '\r', feed ? (size_t)(feed - at) : step);
        if (carriage || feed)
            return carriage ? carriage : feed;
        at += step;
    }
    return end;
}

static bool gather_line(struct text_reader *reader, size_t *length, bool *terminated,
                        struct error *error)
{
    while (!*terminated) {
        if (!fill(reader, error))
            return false;
        if (reader->next == reader->end)
            break;
        const char *ending = find_ending(reader->next, reader->end);
        size_t count = (size_t)(ending - reader->next);
        if (count > TEXT_LINE_BYTES_MAX - *length)
            return error_set(error,
                             "%s:%" PRIu64 ": the line is longer than the limit of 1 MiB; "
                             "is this a text file?",
                             reader->name, reader->line_number + 1);
        memcpy(reader->raw + *length, reader->next, count);
        *length += count;
        *terminated = ending < reader->end;
        reader->after_return = *terminated && *ending == '\r';
        reader->next = ending + *terminated;
    }
    return true;
}

enum text_status text_reader_next(struct text_reader *reader, struct text_line *line,
                                  struct error *error)
{
    if (!finish_ending(reader, error))
        return TEXT_ERROR;
    bool terminated = reader->empty_lines > 0;
    reader->empty_lines -= terminated;

    size_t length = 0;
    if (!gather_line(reader, &length, &terminated, error))
        return TEXT_ERROR;
    reader->raw[length] = '\0';
    length = unicode_clean(reader->raw, length, reader->clean);
    if (length == 0 && !terminated)
        return TEXT_END;
    *line = (struct text_line){reader->clean, length, ++reader->line_number, !terminated};
    return TEXT_LINE;
}
