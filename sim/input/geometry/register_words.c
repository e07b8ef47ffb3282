/* Gathers the words of one channel's registers. */
#include "sim/input/geometry/register_words.h"

#include "models/edmac/routing.h"
#include "sim/base/remarks.h"

#define MODE_CODE_MAX 3

bool refuse_several_geometries(struct error *error)
{
    return error_set(error, "these lines hold more than one geometry; paste only one, or give the "
                            "whole log to 'edmacsim replay'");
}

/* The camera's own generation if the address suits it; else the newest that it suits, or 0. */
static unsigned digic_at(uint32_t address, unsigned digic)
{
    unsigned oldest, newest;
    if (!generations_at_address(address, &oldest, &newest))
        return 0;
    bool are_simulated = generation_of(digic)->simulated && generation_of(newest)->simulated;
    return are_simulated || (digic >= oldest && digic <= newest) ? digic : newest;
}

const struct register_place *register_at(uint32_t address, unsigned digic)
{
    unsigned owner = digic_at(address, digic);
    if (!owner)
        return NULL;
    for (const struct register_place *place = generation_of(owner)->places; place->name; place++)
        if (place->offset == address % CHANNEL_BLOCK_BYTES)
            return place;
    return NULL;
}

bool register_holds_geometry(const struct register_place *place)
{
    return place && place->content == PLACE_WORD && place->holds >= EDMAC_YN_XN;
}

bool register_check_generation(uint32_t address, unsigned digic, struct error *error)
{
    unsigned owner = digic_at(address, digic);
    return owner == digic || !register_holds_geometry(register_at(address, digic)) ||
           error_set(error,
                     "0x%08X is a register of DIGIC %u, and this camera has a DIGIC %u; name "
                     "the right camera, as in --camera %s",
                     address, owner, digic, generation_of(owner)->usual_camera);
}

bool register_words_claim(struct register_words *words, uint32_t address, unsigned digic,
                          struct error *error)
{
    uint32_t base = address - address % CHANNEL_BLOCK_BYTES;
    if (digic_at(address, digic) != digic || !register_holds_geometry(register_at(address, digic)))
        return true;
    if (words->base && words->base != base)
        return refuse_several_geometries(error);
    words->base = base;
    return true;
}

static void remark_sign_flip(const struct register_place *place, uint32_t word, unsigned digic)
{
    uint32_t mask = register_mask(place->holds, digic) | 1;
    if (place->holds >= EDMAC_OFF1B && mask != UINT32_MAX && word > mask / 2 && word <= mask)
        remark("masked",
               "%s = %u sets the sign bit of its register, so the transfer uses %d. If you meant "
               "that, write the negative number",
               place->name, word, (int32_t)(word | ~mask));
}

bool register_words_put(struct register_words *words, uint32_t address, uint32_t word,
                        bool is_write, unsigned digic, struct error *error)
{
    const struct register_place *place = register_at(address, digic);
    if (!place || address - place->offset != words->base)
        return true;
    if (place->content == PLACE_EXTRA)
        return word == 0 || error_set(error, "%s = 0x%x has an unknown effect; leave it at 0",
                                      place->name, word);
    bool is_code = place->content == PLACE_MODE_CODE;
    if (is_code && word > MODE_CODE_MAX)
        return error_set(error, "the mode register holds 0 to %d, not %u", MODE_CODE_MAX, word);
    if (place->holds == EDMAC_ADDRESS && !is_write) /* a read gives the pointer, not the start */
        return true;

    unsigned index = (is_code ? EDMAC_FLAGS : place->holds) / 4;
    uint32_t held = is_code ? mode_flags(2u << word) : word;
    bool is_changed = words->seen >> index & 1 && words->image.words[index] != held;
    if (is_changed && register_holds_geometry(place))
        return refuse_several_geometries(error);
    if (is_write)
        remark_sign_flip(place, word, digic);
    words->changed |= (uint32_t)is_changed << index;
    words->seen |= 1u << index;
    words->image.words[index] = held;
    return true;
}

static bool has_one_value(const struct register_words *words, enum edmac_register offset)
{
    bool is_changed = words->changed >> offset / 4 & 1;
    if (is_changed)
        remark("ignored", "the %s register gets several values, so none is used. Paste only one",
               register_name(offset));
    return !is_changed && words->seen >> offset / 4 & 1;
}

void register_words_finish(const struct register_words *words, struct geometry_reading *reading)
{
    struct pasted_values *pasted = &reading->pasted;
    unsigned channel;
    uint32_t offset;
    reading->values = fields_of_registers(&words->image, reading->digic);
    if (has_one_value(words, EDMAC_ADDRESS)) {
        pasted->has_address = true;
        pasted->address = words->image.words[EDMAC_ADDRESS / 4];
    }
    if (has_one_value(words, EDMAC_FLAGS)) {
        pasted->has_flags = true;
        pasted->flags = words->image.words[EDMAC_FLAGS / 4];
    }
    if (channel_at_address(words->base, &channel, &offset))
        pasted->direction = direction_of_channel(channel, generation_stand_in(DIGIC_NEWEST)->digic);
}
