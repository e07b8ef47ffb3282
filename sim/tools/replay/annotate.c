/* Copies a log and adds a comment to each register access. */
#include "sim/tools/replay/annotate.h"

#include <inttypes.h>
#include <string.h>

#include "sim/input/geometry/geometry_text.h"
#include "sim/tools/replay/forms/register_access.h"

#define COMMENT "  ; "

#define XDMAC_BASE       0xC0A10000u
#define XDMAC_CHANNELS   4
#define BLOCK_SPAN_BYTES 0x10000u

struct named {
    uint32_t value;
    const char *name;
};

/* Only their first addresses are known; each is taken to span BLOCK_SPAN_BYTES. */
static const struct named blocks[] = {
    {0xC0220000, "GPIO"},
    {0xC0700000, "CF controller"},
    {0xC0C00000, "SD controller 0"},
    {0xC0C10000, "SD controller 1"},
    {0xC0E00000, "JPEG core"},
    {0},
};

static const struct named reason_bits[] = {
    {0x01, "done (PackMem)"}, {0x02, "done"}, {0x04, "pop"}, {0x10, "aborted"}, {0},
};

static const struct named xdmac_registers[] = {
    {0x00, "enable"},      {0x08, "control"}, {0x18, "source"},
    {0x1C, "destination"}, {0x20, "bytes"},   {0},
};

static const struct named xdmac_enable_bits[] = {{1, "on"}, {1u << 31, "reset"}, {0}};

static const struct named xdmac_control_bits[] = {
    {1u << 0, "start"},
    {1u << 4, "source counts down"},
    {1u << 5, "source fixed"},
    {1u << 6, "destination counts down"},
    {1u << 7, "destination fixed"},
    {1u << 16, "fast path"},
    {1u << 17, "interrupt (probably)"},
    {1u << 31, "bytes reversed"},
    {0},
};

static const char *name_of(const struct named *names, uint32_t value)
{
    while (names->name && names->value != value)
        names++;
    return names->name;
}

static void print_bits(FILE *stream, const struct named *bits, uint32_t value)
{
    for (const char *separator = ": "; bits->name; bits++) {
        if (value & bits->value) {
            fprintf(stream, "%s%s", separator, bits->name);
            separator = ", ";
        }
    }
}

static void print_fields(FILE *stream, uint32_t offset, uint32_t value, unsigned digic)
{
    struct register_image image = {{0}};
    image.words[offset / 4] = value;
    struct geometry geometry = registers_decode(&image, digic).geometry;
    uint32_t kept = value & register_mask(offset, digic);
    struct geometry_text fields = geometry_format(&geometry);
    if (kept && offset <= EDMAC_YA_XA)
        fprintf(stream, ": %s", fields.text);
    else
        fprintf(stream, " = %s", strchr(fields.text, '=') + 1);

    /* A negative offset loses its top bits, and nothing by that. */
    image = registers_encode(&(struct transfer){.geometry = geometry});
    if (value != kept && value != image.words[offset / 4])
        fprintf(stream, " (the register keeps only 0x%x)", kept);
}

static void print_start(FILE *stream, const struct logged_transfer *transfer, uint64_t line)
{
    fputs(": start", stream);
    if (!transfer || transfer->line != line)
        return;
    const struct transfer *held = &transfer->setup.transfer;
    if (logged_knows(transfer, KNOWN_SIZE))
        fprintf(stream, ", %s = %" PRIu64 " bytes", geometry_notation(&held->geometry).text,
                geometry_bytes(&held->geometry));
    if (logged_knows(transfer, KNOWN_ADDRESS))
        fprintf(stream, " at 0x%08x", held->address);
}

static void print_channel(FILE *stream, const struct tracker *tracker, unsigned channel,
                          uint32_t offset, const struct logged_access *access)
{
    unsigned digic = tracker->log->camera.digic;
    uint32_t value = access->value;
    const char *name = register_name(offset);
    if (!name || offset == EDMAC_UNKNOWN_40) {
        fprintf(stream, COMMENT "%s +0x%02x", channel_label(channel).text, offset);
        return;
    }
    fprintf(stream, COMMENT "%s %s", channel_label(channel).text, name);
    if (offset == EDMAC_CONTROL && !access->writes)
        fputs(value & EDMAC_CONTROL_START ? ": running" : ": idle", stream);
    else if (offset == EDMAC_CONTROL && value & EDMAC_CONTROL_START)
        print_start(stream, tracker->channels[channel].latest, tracker->line);
    else if (offset == EDMAC_FLAGS)
        fprintf(stream, ": %u-byte mode%s", mode_of_flags(value, digic),
                value & EDMAC_FLAG_ONE_TRANSFER ? ", one transfer only" : "");
    else if (offset >= EDMAC_YN_XN && offset <= EDMAC_OFF3)
        print_fields(stream, offset, value, digic);
    else if (offset == EDMAC_REASON)
        print_bits(stream, reason_bits, value);
}

static bool print_route(FILE *stream, const struct logged_access *access)
{
    struct routing routing;
    routing_init(&routing);
    if (!routing_write(&routing, access->address, access->value))
        return false;
    fputs(COMMENT "EDMAC routing", stream);
    for (unsigned channel = 0; channel < EDMAC_CHANNELS; channel++) {
        int connection = routing_connection_of(&routing, channel);
        if (connection != ROUTE_NONE)
            fprintf(stream, ": %s %s connection %d", channel_label(channel).text,
                    channel_reads(channel) ? "feeds" : "takes from", connection);
    }
    return true;
}

static bool print_block(FILE *stream, const struct logged_access *access)
{
    uint32_t offset = access->address % BLOCK_SPAN_BYTES, base = access->address - offset;
    uint32_t xdmac = (base - XDMAC_BASE) / BLOCK_SPAN_BYTES;
    if (xdmac >= XDMAC_CHANNELS) {
        const char *block = name_of(blocks, base);
        if (block)
            fprintf(stream, COMMENT "%s +0x%02x", block, offset);
        return block;
    }

    const char *name = name_of(xdmac_registers, offset);
    if (name)
        fprintf(stream, COMMENT "XDMAC %u %s", xdmac, name);
    else
        fprintf(stream, COMMENT "XDMAC %u +0x%02x", xdmac, offset);
    if (offset == 0x00 || offset == 0x08)
        print_bits(stream, offset ? xdmac_control_bits : xdmac_enable_bits, access->value);
    else if (offset == 0x20)
        fprintf(stream, ": %u", access->value & ~3u);
    return true;
}

bool annotate_line(FILE *stream, const struct tracker *tracker, const struct text_line *line)
{
    struct logged_access access;
    unsigned channel;
    uint32_t offset;
    fputs(line->text, stream);
    bool commented = logged_access_find(line, &access) && access.has_value && !access.may_be_cut;
    commented &= generation_of(tracker->log->camera.digic)->simulated;
    if (commented && channel_at_address(access.address, &channel, &offset))
        print_channel(stream, tracker, channel, offset, &access);
    else if (commented)
        commented = print_route(stream, &access) || print_block(stream, &access);
    if (!line->unterminated)
        fputc('\n', stream);
    return commented;
}
