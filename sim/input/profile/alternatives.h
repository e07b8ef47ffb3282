/* The guesses at what is not known about a camera. Their spread is the range of a result. */
#pragma once

#include "sim/input/profile/profile.h"

#define ALTERNATIVES_MAX FITS_MAX

/* The built-in ones of one generation. The first is what its cameras use. */
struct alternatives {
    struct timing guesses[ALTERNATIVES_MAX];
    size_t count;
};

bool alternatives_load(struct alternatives *alternatives, uint32_t digic, struct error *error);

/* Whether its timing is one of the fits of its calibration, unchanged. */
bool camera_is_fitted(const struct camera *camera);

/*
 * `camera` under guess `index`, which is one of its own fits if it has any. It keeps what its user
 * chose: the values that were edited in `base`, the profile it was made from, and those `varied`
 * since. False if there is no such guess, or if these do not go with it or leave nothing of it.
 */
bool alternatives_apply(const struct alternatives *built_in, size_t index,
                        const struct camera *base, const bool varied[PROFILE_KEY_COUNT],
                        const struct camera *camera, struct camera *guess);
