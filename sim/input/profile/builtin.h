/* The files of models/profiles/, by kind and name. */
#pragma once

#include <stddef.h>

#include "sim/base/embedded.h"
#include "sim/base/text/ini_file.h"

#define BUILTIN_NAME_SIZE 32
#define BUILTIN_LIST_SIZE 1024

enum builtin_kind {
    BUILTIN_CAMERA,
    BUILTIN_ALTERNATIVE, /* a camera under other guesses, for the ranges */
    BUILTIN_GENERATION,  /* what the cameras of one DIGIC share */
    BUILTIN_PART,
    BUILTIN_CALIBRATION, /* as `edmacsim calibrate` wrote it */
    BUILTIN_RETIRED,     /* an alternative of an earlier release, which is in no range */
};

/* NULL past the last. */
const struct embedded_file *builtin_nth(enum builtin_kind kind, size_t n);
/* In any letter case. NULL if there is none. */
const struct embedded_file *builtin_find(enum builtin_kind kind, const char *name);
void builtin_name(const struct embedded_file *file, char name[BUILTIN_NAME_SIZE]);
/* All the names of a kind, for a message. */
void builtin_list(enum builtin_kind kind, char list[BUILTIN_LIST_SIZE]);
/* As builtin_find(), with an error that lists the parts. */
const struct embedded_file *builtin_find_part(const char *name, struct error *error);
bool builtin_read(const struct embedded_file *file, struct ini_file *ini, struct error *error);
