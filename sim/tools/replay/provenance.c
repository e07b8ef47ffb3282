/* Finds the signs that a log comes from another camera than the one that was named. */
#include "sim/tools/replay/provenance.h"

#include <inttypes.h>
#include <stdio.h>

#include "models/edmac/routing.h"

#define NOT_FROM "this log is not from that camera: "
#define WAY_OUT  ". Name the log's camera with --camera"

/* Where qemu-eos has the firmware's ROM on DIGIC 7 and 8. Older cameras have no code there. */
#define NEW_ROM_FIRST 0xE0000000u
#define NEW_ROM_LAST  0xE7FFFFFFu

static bool is_simulated(const struct transfer_log *log)
{
    return generation_of(log->camera.digic)->simulated;
}

bool provenance_of_channel(struct transfer_log *log, uint64_t line, uint64_t channel)
{
    const struct camera *camera = &log->camera;
    bool has_slot = channel < generation_of(camera->digic)->channel_slots;
    if (has_slot && (!is_simulated(log) || channel_exists((unsigned)channel, camera->digic)))
        return true;
    bool is_anothers = channel < EDMAC_CHANNELS ? channel_exists_anywhere((unsigned)channel)
                                                : channel < LOG_CHANNELS;
    if (is_anothers)
        transfer_log_fail(log, line, NOT_FROM "the %s has no channel %" PRIu64 WAY_OUT,
                          camera->name, channel);
    else
        warnings_add(&log->warnings, "no-such-channel",
                     "the %s has no channel %" PRIu64 ", so its transfers are left out",
                     camera->name, channel);
    return false;
}

bool provenance_of_direction(struct transfer_log *log, uint64_t line, unsigned channel,
                             enum direction direction)
{
    enum direction own = direction_of_channel(channel, log->camera.digic);
    if (own == DIRECTION_UNKNOWN || own == direction)
        return true;
    transfer_log_fail(log, line,
                      NOT_FROM "it connects channel %u as a %s channel, and on the %s that is a %s "
                               "channel" WAY_OUT,
                      channel, direction_name(direction), log->camera.name, direction_name(own));
    return false;
}

bool provenance_of_caller(struct transfer_log *log, uint64_t line, uint32_t address)
{
    if (!is_simulated(log) || address < NEW_ROM_FIRST || address > NEW_ROM_LAST)
        return true;
    transfer_log_fail(log, line,
                      NOT_FROM "the caller's address, 0x%08x, is in the ROM of DIGIC 7 or 8, and "
                               "the %s has DIGIC %u" WAY_OUT,
                      address, log->camera.name, log->camera.digic);
    return false;
}

static struct label generations_label(unsigned oldest, unsigned newest)
{
    struct label label;
    if (oldest == newest)
        snprintf(label.text, sizeof(label.text), "DIGIC %u", oldest);
    else
        snprintf(label.text, sizeof(label.text), "DIGIC %u %s %u", oldest,
                 newest == oldest + 1 ? "or" : "to", newest);
    return label;
}

bool provenance_of_write(struct transfer_log *log, uint64_t line, uint32_t address)
{
    unsigned oldest, newest, digic = log->camera.digic;
    /* Among the simulated generations, a channel that the camera lacks is found when it starts. */
    if (!generations_at_address(address, &oldest, &newest) ||
        (is_simulated(log) && generation_of(oldest)->simulated))
        return true;
    if (digic < oldest || digic > newest)
        transfer_log_fail(log, line,
                          NOT_FROM "0x%08x is among the EDMAC's addresses on %s, and the %s has "
                                   "DIGIC %u" WAY_OUT,
                          address, generations_label(oldest, newest).text, log->camera.name, digic);
    else
        warnings_add(&log->warnings, "unknown-registers",
                     "the log writes to the EDMAC's addresses on %s. Those writes are left out, "
                     "because the channel behind each address is not known. Log the firmware's "
                     "calls with edmaclog or dm-spy instead",
                     generations_label(oldest, newest).text);
    return false;
}

bool provenance_of_producer(struct transfer_log *log, uint64_t line, const char *producer)
{
    unsigned digic = log->camera.digic;
    if (!is_simulated(log))
        transfer_log_fail(log, line,
                          NOT_FROM "%s exists only up to DIGIC %u, and the %s has DIGIC %u" WAY_OUT,
                          producer, generation_stand_in(digic)->digic, log->camera.name, digic);
    return is_simulated(log);
}
