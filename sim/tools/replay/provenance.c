/* Finds the signs that a log comes from another camera than the one that was named. */
#include "sim/tools/replay/provenance.h"

#include <inttypes.h>
#include <stdio.h>

#include "models/edmac/routing.h"
#include "sim/input/profile/other_camera.h"

/* Where qemu-eos has the firmware's ROM on DIGIC 7 and 8. Older cameras have no code there. */
#define NEW_ROM_FIRST 0xE0000000u
#define NEW_ROM_LAST  0xE7FFFFFFu

static bool is_simulated(const struct transfer_log *log)
{
    return generation_of(log->camera.digic)->simulated;
}

static bool refuse(struct transfer_log *log, uint64_t line, const struct error *error)
{
    transfer_log_fail(log, line, "%s", error->message);
    return false;
}

bool provenance_of_channel(struct transfer_log *log, uint64_t line, uint64_t channel)
{
    const struct camera *camera = &log->camera;
    struct error error;
    bool has_slot = channel < generation_of(camera->digic)->channel_slots;
    if (has_slot && (!is_simulated(log) || channel_exists((unsigned)channel, camera->digic)))
        return true;
    if (channel < EDMAC_CHANNELS ? channel_exists_anywhere((unsigned)channel)
                                 : channel < LOG_CHANNELS) {
        other_camera_channel(camera, (unsigned)channel, &error);
        return refuse(log, line, &error);
    }
    warnings_add(&log->warnings, "no-such-channel",
                 "the %s has no channel %" PRIu64 ", so its transfers are left out", camera->name,
                 channel);
    return false;
}

bool provenance_of_direction(struct transfer_log *log, uint64_t line, unsigned channel,
                             enum direction direction)
{
    struct error error;
    enum direction own = direction_of_channel(channel, log->camera.digic);
    if (own == DIRECTION_UNKNOWN || own == direction)
        return true;
    other_camera(&error,
                 "it connects channel %u as a %s channel, and on the %s that is a %s channel",
                 channel, direction_name(direction), log->camera.name, direction_name(own));
    return refuse(log, line, &error);
}

bool provenance_of_caller(struct transfer_log *log, uint64_t line, uint32_t address)
{
    struct error error;
    if (!is_simulated(log) || address < NEW_ROM_FIRST || address > NEW_ROM_LAST)
        return true;
    other_camera(
        &error,
        "the caller's address, 0x%08x, is in the ROM of DIGIC 7 or 8, and the %s has DIGIC %u",
        address, log->camera.name, log->camera.digic);
    return refuse(log, line, &error);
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
    if (digic < oldest || digic > newest) {
        struct error error;
        other_camera(&error, "0x%08x is among the EDMAC's addresses on %s, and the %s has DIGIC %u",
                     address, generations_label(oldest, newest).text, log->camera.name, digic);
        return refuse(log, line, &error);
    }
    warnings_add(&log->warnings, "unknown-registers",
                 "the log writes to the EDMAC's addresses on %s. Those writes cannot be followed, "
                 "because the channel behind each address is not known. Log the firmware's calls "
                 "with edmaclog or dm-spy instead",
                 generations_label(oldest, newest).text);
    return false;
}

bool provenance_of_producer(struct transfer_log *log, uint64_t line, const char *producer)
{
    struct error error;
    if (is_simulated(log))
        return true;
    other_camera_producer(&log->camera, producer, &error);
    return refuse(log, line, &error);
}
