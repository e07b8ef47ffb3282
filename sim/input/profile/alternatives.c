/* Loads the alternative profiles that give a result its range. */
#include "sim/input/profile/alternatives.h"

#include "models/edmac/generation.h"
#include "sim/input/profile/builtin.h"

bool alternatives_load(struct alternatives *alternatives, uint32_t digic, struct error *error)
{
    const struct embedded_file *file;

    alternatives->count = 0;
    if (!generation_of(digic)->simulated)
        return true;
    if (!profile_load(generation_of(digic)->usual_camera, &alternatives->guesses[0], error))
        return false;
    alternatives->count = 1;
    for (size_t n = 0;
         alternatives->count < ALTERNATIVES_MAX && (file = builtin_nth(BUILTIN_ALTERNATIVE, n));
         n++) {
        struct camera *guess = &alternatives->guesses[alternatives->count];
        char name[BUILTIN_NAME_SIZE];

        builtin_name(file, name);
        if (!profile_load(name, guess, error))
            return false;
        alternatives->count += guess->digic == digic;
    }
    return true;
}

static bool runs_alike(const struct camera *a, const struct camera *b)
{
    for (size_t i = 0; i < PROFILE_KEY_COUNT; i++)
        if (!profile_keys[i].is_fact && !profile_key_equal(&profile_keys[i], a, b))
            return false;
    return true;
}

static bool are_among(const struct alternatives *alternatives, const struct camera *camera)
{
    for (size_t i = 0; i < alternatives->count; i++)
        if (runs_alike(camera, &alternatives->guesses[i]))
            return true;
    return false;
}

bool alternatives_include(const struct camera *camera)
{
    struct alternatives alternatives;
    struct error unused;

    return alternatives_load(&alternatives, camera->digic, &unused) &&
           are_among(&alternatives, camera);
}

bool alternatives_apply(const struct alternatives *alternatives, size_t index,
                        const struct camera *base, const bool varied[PROFILE_KEY_COUNT],
                        const struct camera *camera, struct camera *guess)
{
    bool keep[PROFILE_KEY_COUNT], keep_part = false, edited = !are_among(alternatives, base);
    struct error unused;

    for (size_t i = 0; i < PROFILE_KEY_COUNT; i++) {
        const struct profile_key *key = &profile_keys[i];
        keep[i] = varied[i] || key->is_fact ||
                  (edited && !profile_key_equal(key, base, &alternatives->guesses[0]));
        keep_part |= keep[i] && key->of_part;
    }
    /* One part's timing means nothing among another's, so a part is kept whole. */
    *guess = alternatives->guesses[index];
    for (size_t i = 0; i < PROFILE_KEY_COUNT; i++)
        if (keep[i] || (keep_part && profile_keys[i].of_part))
            profile_key_copy(&profile_keys[i], guess, camera);
    return !runs_alike(guess, camera) && profile_validate(guess, &unused);
}
