/* The CF card: it reads memory at a set rate into a buffer of two sectors, and can wait. */
#include "models/devices/paced_device.h"

#define SECTOR_BYTES    512
#define FASTEST_PIO_MBS 20

static const struct setting_spec specs[] = {RATE_SETTING(FASTEST_PIO_MBS * MILLION), {0}};

static struct paced_device *create(const struct settings *settings, const struct camera *camera)
{
    return paced_device_create(sizeof(struct paced_device), rate_bytes_per_ps(settings),
                               2 * SECTOR_BYTES, camera);
}

const struct stream_kind card_kind = {
    .info = {"card", specs},
    .bytes_per_ps = rate_bytes_per_ps,
    .create = create,
};
