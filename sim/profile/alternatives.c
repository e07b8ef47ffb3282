#include "sim/profile/alternatives.h"

#include "sim/profile/builtin.h"

/* The first `capacity` built-in profiles of a kind and generation. */
static bool load_generation(enum builtin_kind kind, uint32_t digic, struct camera *cameras,
                            size_t capacity, size_t *count, struct error *error)
{
    const struct embedded_file *file;

    *count = 0;
    for (size_t n = 0; *count < capacity && (file = builtin_nth(kind, n)); n++) {
        char name[BUILTIN_NAME_SIZE];
        builtin_name(file, name);
        if (!profile_load(name, &cameras[*count], error))
            return false;
        *count += cameras[*count].digic == digic;
    }
    return true;
}

bool alternatives_load(struct alternatives *alternatives, uint32_t digic, struct error *error)
{
    size_t references;

    return load_generation(BUILTIN_CAMERA, digic, &alternatives->reference, 1, &references,
                           error) &&
           load_generation(BUILTIN_ALTERNATIVE, digic, alternatives->guesses, ALTERNATIVES_MAX,
                           &alternatives->count, error);
}

static bool is_guessed(const struct profile_key *key)
{
    return key->offset != offsetof(struct camera, name) &&
           key->offset != offsetof(struct camera, ram_bytes);
}

static bool is_edited(const struct alternatives *alternatives, const struct camera *camera,
                      const struct profile_key *key)
{
    return is_guessed(key) && !profile_key_equal(key, camera, &alternatives->reference);
}

bool alternatives_edited(const struct alternatives *alternatives, const struct camera *camera)
{
    for (size_t i = 0; i < PROFILE_KEY_COUNT; i++)
        if (is_edited(alternatives, camera, &profile_keys[i]))
            return true;
    return false;
}

bool alternatives_apply(const struct alternatives *alternatives, size_t index,
                        const struct camera *camera, const bool chosen[PROFILE_KEY_COUNT],
                        struct camera *guess)
{
    bool keep[PROFILE_KEY_COUNT], keep_part = false;
    struct error unused;

    for (size_t i = 0; i < PROFILE_KEY_COUNT; i++) {
        const struct profile_key *key = &profile_keys[i];
        keep[i] = chosen[i] || !is_guessed(key) || is_edited(alternatives, camera, key);
        keep_part |= keep[i] && key->of_part;
    }
    /* One part's timing means nothing among another's, so a part is kept whole. */
    *guess = alternatives->guesses[index];
    for (size_t i = 0; i < PROFILE_KEY_COUNT; i++)
        if (keep[i] || (keep_part && profile_keys[i].of_part))
            profile_key_copy(&profile_keys[i], guess, camera);
    return profile_validate(guess, &unused);
}
