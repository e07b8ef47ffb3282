/* The table of a profile's keys, and how each value is read and written. */
#include "sim/input/profile/profile_keys.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "models/edmac/generation.h"
#include "sim/base/text/number.h"

#define MIB (1u << 20)

#define KEY(in_section, key, member, value_kind, ...)                                              \
    {                                                                                              \
        .section = (in_section), .name = (key), .offset = offsetof(struct camera, member),         \
        .size = sizeof(((struct camera *)0)->member), .kind = (value_kind), __VA_ARGS__            \
    }
#define PART(key, member, ...) KEY("sdram", key, sdram.member, __VA_ARGS__, .of_part = true)
#define TIMING(member, least, most, what)                                                          \
    PART(#member, timings.member, VALUE_COUNT, least, most, "clocks", what)

const struct profile_key profile_keys[] = {
    KEY("camera", "name", name, VALUE_TEXT, 0, 0, "", "What reports call the camera",
        .is_fact = true),
    KEY("camera", "digic", digic, VALUE_COUNT, DIGIC_OLDEST, DIGIC_NEWEST, "",
        "The generation, which fixes the registers, channels and modes", .is_fact = true),
    KEY("camera", "ram_mib", ram_bytes, VALUE_MIB, 1, 2048, "MiB", "Memory from address 0",
        .is_fact = true),
    KEY("camera", "raw_channel", raw_channel, VALUE_COUNT, 0, 255, "",
        "The write channel with which Magic Lantern records raw video", .is_fact = true,
        .may_be_unknown = true, .fallback = PROFILE_UNKNOWN),
    KEY("camera", "raw_mode", raw_mode, VALUE_POWER_OF_TWO, 2, 16, "bytes",
        "The mode of that channel", .is_fact = true, .may_be_unknown = true,
        .fallback = PROFILE_UNKNOWN),
    KEY("camera", "yuv_matrix", yuv_matrix, VALUE_CHOICE, 0, 0, "",
        "The colours of a uyvy picture: rec601 or rec709", .choices = {"rec601", "rec709"},
        .is_fact = true, .fallback = "rec601"),
    KEY("camera", "engine_mhz", engine_period_ps, VALUE_MHZ, 1, 2000, "MHz",
        "The EDMAC's clock; a connection carries one word a clock"),
    KEY("camera", "zebra_pixel_ns", zebra_pixel_ps, VALUE_NS, 0, 10000, "ns",
        "The CPU's time for one pixel of the zebra pass", .is_of_peer = true, .fallback = "80"),

    KEY("bus", "burst_bytes", bus.burst_bytes, VALUE_POWER_OF_TWO, 16, BURST_BYTES_MAX, "bytes",
        "A burst stays within one aligned block of this size"),
    KEY("bus", "fifo_bytes", bus.fifo_bytes, VALUE_COUNT, 48, FIFO_BYTES_MAX, "bytes",
        "The depth of each master's FIFO"),
    KEY("bus", "open_bursts", bus.open_bursts, VALUE_COUNT, 1, PORT_BURSTS_MAX, "bursts",
        "What one master can have asked for and not yet finished"),
    KEY("bus", "grant_bursts", bus.grant_bursts, VALUE_COUNT, 1, 64, "bursts",
        "How long a master that has more to do keeps the bus"),
    KEY("bus", "queue_bursts", bus.queue_bursts, VALUE_COUNT, 1, SDRAM_QUEUE_MAX, "bursts",
        "What the SDRAM controller holds at once"),
    KEY("bus", "latency_clocks", bus.latency_clocks, VALUE_COUNT, 0, 1000, "engine clocks",
        "From the SDRAM's data bus to a master"),
    KEY("bus", "arbitration", bus.arbitration, VALUE_CHOICE, 0, 0, "",
        "Who gets the bus next: round-robin or priority", .choices = {"round-robin", "priority"}),
    KEY("bus", "xdmac_fast_bytes", xdmac.fast_bytes, VALUE_POWER_OF_TWO, 4, XDMAC_PIECE_MAX,
        "bytes", "The piece that XDMAC reads and then writes, on its fast path", .is_of_peer = true,
        .fallback = "128"),
    KEY("bus", "xdmac_slow_bytes", xdmac.slow_bytes, VALUE_POWER_OF_TWO, 4, XDMAC_PIECE_MAX,
        "bytes", "The same on its slow path", .is_of_peer = true, .fallback = "64"),
    KEY("bus", "xdmac_piece_ns", xdmac.piece_ns, VALUE_COUNT, 0, 100000, "ns",
        "The least time from one such piece to the next", .is_of_peer = true, .fallback = "1400"),

    KEY("sdram", "bus_bits", sdram.bus_bits, VALUE_POWER_OF_TWO, 16, 128, "bits",
        "The width of the data bus"),
    KEY("sdram", "BL", sdram.BL, VALUE_POWER_OF_TWO, 2, 8, "words",
        "What one read or write command moves"),
    KEY("sdram", "bank_map", sdram.bank_map, VALUE_CHOICE, 0, 0, "",
        "plain: an address is row, bank, column; xor: the row is folded into the bank",
        .choices = {"plain", "xor"}),
    PART("part_name", part, VALUE_TEXT, 0, 0, "", "Only a label for the figures below"),
    PART("tCK_ns", tCK_ps, VALUE_NS, 0.5, 100, "ns", "The SDRAM's clock period"),
    PART("banks", banks, VALUE_POWER_OF_TWO, 2, SDRAM_BANKS_MAX, "banks", "Each has one open row"),
    PART("columns", columns, VALUE_POWER_OF_TWO, 256, 4096, "words", "The length of a row"),
    TIMING(CL, 1, 100, "Read command to data"),
    TIMING(CWL, 1, 100, "Write command to data"),
    TIMING(tRCD, 1, 100, "Activate to read or write"),
    TIMING(tRP, 1, 100, "Precharge to activate"),
    TIMING(tRAS, 1, 200, "Activate to precharge"),
    TIMING(tRC, 1, 300, "Activate to activate in one bank"),
    TIMING(tRRD, 1, 100, "Activate to activate in any bank"),
    TIMING(tFAW, 0, 400, "The window that holds at most four activates; 0 for none"),
    TIMING(tCCD, 1, 4, "Read or write to the next"),
    TIMING(tWR, 1, 100, "End of write data to precharge"),
    TIMING(tWTR, 0, 100, "End of write data to read"),
    TIMING(tRTP, 0, 100, "Read to precharge; 0 for none"),
    TIMING(tRFC, 1, 1000, "Refresh to activate; auto follows the density of the chips"),
    TIMING(tREFI, 100, 100000, "The mean time between refreshes"),
};

_Static_assert(sizeof(enum yuv_matrix) == sizeof(uint32_t) &&
                   sizeof(enum arbitration) == sizeof(uint32_t) &&
                   sizeof(enum sdram_bank_map) == sizeof(uint32_t),
               "every value but a text is read and written as a uint32_t");

const struct profile_key *profile_key_find(const char *name)
{
    for (size_t i = 0; i < PROFILE_KEY_COUNT; i++)
        if (strcasecmp(name, profile_keys[i].name) == 0)
            return &profile_keys[i];
    return NULL;
}

bool profile_key_applies(const struct profile_key *key, const struct camera *camera)
{
    return key->is_fact || generation_of(camera->digic)->simulated;
}

bool profile_key_is_timing(const struct profile_key *key)
{
    return !key->is_fact && !key->is_of_peer;
}

static bool may_be_auto(const struct profile_key *key)
{
    return key->offset == offsetof(struct camera, sdram.timings.tRFC);
}

static const char *field_of(const struct profile_key *key, const struct camera *camera)
{
    return (const char *)camera + key->offset;
}

static uint32_t period_ps_of(double mhz)
{
    return (uint32_t)lround(1e6 / mhz);
}

static bool parse_text(const struct profile_key *key, const char *text, char *field,
                       struct error *error)
{
    if (!*text || strlen(text) >= key->size)
        return error_set(error, "give a name of 1 to %zu bytes", key->size - 1);
    for (const char *c = text; *c; c++)
        if ((unsigned char)*c < ' ' || strchr("\x7F\"{", *c))
            return error_set(error, "a name cannot hold a control character, '\"' or '{'");
    strncpy(field, text, key->size);
    return true;
}

static bool parse_choice(const struct profile_key *key, const char *text, uint32_t *value,
                         struct error *error)
{
    for (*value = 0; *value < COUNT_OF(key->choices); ++*value)
        if (strcasecmp(text, key->choices[*value]) == 0)
            return true;
    return error_set(error, "'%s' is neither %s nor %s", text, key->choices[0], key->choices[1]);
}

static bool parse_number(const struct profile_key *key, const char *text, uint32_t *value,
                         struct error *error)
{
    if (key->kind == VALUE_MHZ || key->kind == VALUE_NS) {
        double decimal;
        if (!number_parse_decimal(text, key->low, key->high, &decimal, error))
            return false;
        *value = key->kind == VALUE_MHZ ? period_ps_of(decimal) : (uint32_t)lround(decimal * 1000);
        return true;
    }
    if (!number_parse_u32(text, (uint32_t)key->low, (uint32_t)key->high, value, error))
        return false;
    if (key->kind == VALUE_POWER_OF_TWO && (*value & (*value - 1)))
        return error_set(error, "%s is not a power of two from %.0f to %.0f", text, key->low,
                         key->high);
    if (key->kind == VALUE_MIB)
        *value *= MIB;
    return true;
}

bool profile_key_parse(const struct profile_key *key, const char *text, struct camera *camera,
                       struct error *error)
{
    char *field = (char *)camera + key->offset;
    uint32_t value;

    if (key->kind == VALUE_TEXT)
        return parse_text(key, text, field, error) || error_at(error, "%s", key->name);
    if (may_be_auto(key) && (camera->sdram.tRFC_is_auto = strcasecmp(text, PROFILE_AUTO) == 0))
        return true;
    if (key->may_be_unknown && strcasecmp(text, PROFILE_UNKNOWN) == 0)
        value = CAMERA_UNKNOWN;
    else if (key->kind == VALUE_CHOICE ? !parse_choice(key, text, &value, error)
                                       : !parse_number(key, text, &value, error))
        return error_at(error, "%s", key->name);
    memcpy(field, &value, sizeof value);
    return true;
}

/* Written out by hand, because %f follows the locale of a program that uses the library. */
static void format_fixed(uint64_t scaled, uint64_t scale, char text[PROFILE_VALUE_SIZE])
{
    int length = snprintf(text, PROFILE_VALUE_SIZE, "%" PRIu64 ".", scaled / scale);

    for (; scaled % scale; scaled *= 10)
        text[length++] = (char)('0' + scaled % scale * 10 / scale);
    text[text[length - 1] == '.' ? length - 1 : length] = '\0';
}

/* With the fewest decimals that give this period. */
static void format_mhz(uint32_t period_ps, char text[PROFILE_VALUE_SIZE])
{
    for (uint64_t scale = 1;; scale *= 10) {
        double scaled = round(1e6 / period_ps * (double)scale);
        if (period_ps_of(scaled / (double)scale) == period_ps) {
            format_fixed((uint64_t)scaled, scale, text);
            return;
        }
    }
}

void profile_key_format(const struct profile_key *key, const struct camera *camera,
                        char text[PROFILE_VALUE_SIZE])
{
    uint32_t value;

    memcpy(&value, field_of(key, camera), sizeof value);
    if (!profile_key_applies(key, camera) || (key->may_be_unknown && value == CAMERA_UNKNOWN))
        snprintf(text, PROFILE_VALUE_SIZE, PROFILE_UNKNOWN);
    else if (key->kind == VALUE_TEXT)
        snprintf(text, PROFILE_VALUE_SIZE, "%s", field_of(key, camera));
    else if (key->kind == VALUE_CHOICE)
        snprintf(text, PROFILE_VALUE_SIZE, "%s", key->choices[value]);
    else if (key->kind == VALUE_MHZ)
        format_mhz(value, text);
    else if (key->kind == VALUE_NS)
        format_fixed(value, 1000, text);
    else
        format_fixed(key->kind == VALUE_MIB ? value / MIB : value, 1, text);
}

bool profile_key_equal(const struct profile_key *key, const struct camera *a,
                       const struct camera *b)
{
    return memcmp(field_of(key, a), field_of(key, b), key->size) == 0 ||
           (may_be_auto(key) && a->sdram.tRFC_is_auto && b->sdram.tRFC_is_auto);
}

void profile_key_copy(const struct profile_key *key, struct camera *to, const struct camera *from)
{
    memcpy((char *)to + key->offset, field_of(key, from), key->size);
    if (may_be_auto(key))
        to->sdram.tRFC_is_auto = from->sdram.tRFC_is_auto;
}
