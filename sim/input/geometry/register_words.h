/* A geometry from the words in one channel's registers, whether logged or written by C code. */
#pragma once

#include "models/edmac/generation.h"
#include "sim/input/geometry/reading.h"

#define CHANNEL_BLOCK_BYTES 0x100u

/* Start with zeros. */
struct register_words {
    uint32_t base; /* of the channel; 0 until one is claimed */
    struct register_image image;
    uint32_t seen, changed; /* a bit for each word of the image */
};

/* The register at an address, on the camera's generation or else another; NULL if there is none. */
const struct register_place *register_at(uint32_t address, unsigned digic);
bool register_holds_geometry(const struct register_place *place);
/* Refuses a geometry's register of another generation. */
bool register_check_generation(uint32_t address, unsigned digic, struct error *error);

/* First offer every address: one of a geometry's registers settles the channel. */
bool register_words_claim(struct register_words *words, uint32_t address, unsigned digic,
                          struct error *error);
/* Then every access. Those of other channels are passed over. */
bool register_words_put(struct register_words *words, uint32_t address, uint32_t word,
                        bool is_write, unsigned digic, struct error *error);
void register_words_finish(const struct register_words *words, struct geometry_reading *reading);

bool refuse_several_geometries(struct error *error);
