/* The model of one channel's registers. */
#include "models/edmac/register_file.h"

static bool describes_transfer(uint32_t offset)
{
    return offset >= EDMAC_FLAGS && offset <= EDMAC_OFF3 && offset % 4 == 0;
}

void register_file_write(struct register_file *file, uint32_t offset, uint32_t value)
{
    if (offset == EDMAC_UNKNOWN_40)
        file->unknown_40 = value;
    else if (file->busy)
        file->aborting |= offset == EDMAC_ABORT && (value & EDMAC_ABORT_KEY) == EDMAC_ABORT_KEY;
    else if (offset == EDMAC_CONTROL)
        file->busy = value & EDMAC_CONTROL_START;
    else if (describes_transfer(offset))
        file->image.words[offset / 4] = value & register_mask(offset, file->digic);
}

uint32_t register_file_read(struct register_file *file, uint32_t offset)
{
    uint32_t reason = file->reason;
    switch (offset) {
    case EDMAC_CONTROL:
        return file->busy;
    case EDMAC_REASON:
        file->reason = 0;
        return reason;
    case EDMAC_UNKNOWN_40:
        return file->unknown_40;
    default:
        return describes_transfer(offset) ? file->image.words[offset / 4] : 0;
    }
}

void register_file_finish(struct register_file *file, uint32_t address)
{
    file->image.words[EDMAC_ADDRESS / 4] = address;
    file->reason |= file->aborting ? EDMAC_REASON_ABORT : EDMAC_REASON_DONE;
    file->busy = file->aborting = false;
}
