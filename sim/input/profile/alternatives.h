/* The guesses at what is not known about a camera. Their spread is the range of a result. */
#pragma once

#include "sim/input/profile/profile.h"

#define ALTERNATIVES_MAX 8

/* Those of one generation. The first is what its built-in cameras use. */
struct alternatives {
    struct camera guesses[ALTERNATIVES_MAX];
    size_t count;
};

bool alternatives_load(struct alternatives *alternatives, uint32_t digic, struct error *error);

/* Whether it is one of the built-in guesses, in every value that bears on speed. */
bool alternatives_include(const struct camera *camera);

/*
 * `camera` under guess `index`, keeping what its user chose: the values that were edited in `base`,
 * the profile it was made from, and those `varied` since. False if these do not go with the guess,
 * or leave nothing of it.
 */
bool alternatives_apply(const struct alternatives *alternatives, size_t index,
                        const struct camera *base, const bool varied[PROFILE_KEY_COUNT],
                        const struct camera *camera, struct camera *guess);
