/* Loads the alternative profiles that give a result its range. */
#include "sim/input/profile/alternatives.h"

#include <string.h>

#include "models/edmac/generation.h"
#include "models/memory/density.h"
#include "sim/input/profile/builtin.h"

static bool add_guess(struct alternatives *alternatives, const struct embedded_file *file,
                      struct error *error)
{
    struct profile profile;

    if (!profile_read_builtin(file, &profile, error))
        return false;
    if (alternatives->count < ALTERNATIVES_MAX)
        alternatives->guesses[alternatives->count++] = camera_timing(&profile.camera);
    return true;
}

/* Their names start with that of the generation's usual camera. */
bool alternatives_load(struct alternatives *alternatives, uint32_t digic, struct error *error)
{
    const struct generation *generation = generation_of(digic);
    const struct embedded_file *file;

    alternatives->count = 0;
    if (!generation->simulated)
        return true;
    if (!add_guess(alternatives, builtin_find(BUILTIN_CAMERA, generation->usual_camera), error))
        return false;
    for (size_t n = 0; (file = builtin_nth(BUILTIN_ALTERNATIVE, n)); n++) {
        char name[BUILTIN_NAME_SIZE];

        builtin_name(file, name);
        name[strcspn(name, "-")] = '\0';
        if (strcmp(name, generation->usual_camera) == 0 && !add_guess(alternatives, file, error))
            return false;
    }
    return true;
}

static bool runs_alike(const struct camera *a, const struct camera *b)
{
    for (size_t i = 0; i < PROFILE_KEY_COUNT; i++)
        if (profile_key_is_timing(&profile_keys[i]) && !profile_key_equal(&profile_keys[i], a, b))
            return false;
    return true;
}

static bool is_among(const struct timing *guesses, size_t count, const struct camera *camera)
{
    struct camera guess = *camera;

    for (size_t i = 0; i < count; i++) {
        camera_set_timing(&guess, &guesses[i]);
        if (runs_alike(camera, &guess))
            return true;
    }
    return false;
}

bool camera_is_fitted(const struct camera *camera)
{
    return is_among(camera->calibration.fits, camera_fit_count(camera), camera);
}

bool alternatives_apply(const struct alternatives *built_in, size_t index,
                        const struct camera *base, const bool varied[PROFILE_KEY_COUNT],
                        const struct camera *camera, struct camera *guess)
{
    bool has_own = camera_fit_count(camera) > 0;
    const struct timing *guesses = has_own ? camera->calibration.fits : built_in->guesses;
    size_t count = has_own ? camera_fit_count(camera) : built_in->count;
    if (index >= count)
        return false;

    bool keep[PROFILE_KEY_COUNT], keep_part = false, edited = !is_among(guesses, count, base);
    struct error unused;

    *guess = *base;
    camera_set_timing(guess, &guesses[0]);
    for (size_t i = 0; i < PROFILE_KEY_COUNT; i++) {
        keep[i] = varied[i] || (edited && !profile_key_equal(&profile_keys[i], base, guess));
        keep_part |= keep[i] && profile_keys[i].of_part;
    }
    *guess = *camera;
    camera_set_timing(guess, &guesses[index]);
    /* One part's timing means nothing among another's, so a part is kept whole. */
    for (size_t i = 0; i < PROFILE_KEY_COUNT; i++)
        if (keep[i] || (keep_part && profile_keys[i].of_part))
            profile_key_copy(&profile_keys[i], guess, camera);
    density_apply(&guess->sdram, guess->ram_bytes);
    return !runs_alike(guess, camera) && profile_validate(guess, &unused);
}
