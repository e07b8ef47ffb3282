/* The eleven fields by name, and the values that each generation's registers can hold. */
#pragma once

#include "models/edmac/registers.h"
#include "sim/base/error.h"

enum field {
    FIELD_XA,
    FIELD_XB,
    FIELD_XN,
    FIELD_YA,
    FIELD_YB,
    FIELD_YN,
    FIELD_OFF1A,
    FIELD_OFF1B,
    FIELD_OFF2A,
    FIELD_OFF2B,
    FIELD_OFF3,
    FIELD_COUNT,
};

/* Values that may not fit the registers yet. */
struct field_values {
    int64_t of[FIELD_COUNT];
    int64_t end_doubt_bytes; /* if not 0, the text also fits a transfer that ends so much later */
};

struct field_range {
    int64_t low, high;
    bool even;
};

const char *field_name(enum field field);
struct field_range field_range(enum field field, unsigned digic);
bool field_fits(enum field field, int64_t value, unsigned digic);
bool fields_fit(const struct field_values *values, unsigned digic);

struct field_values fields_of_geometry(const struct geometry *geometry);
/* Each value cut to 32 bits, unchecked. */
struct geometry fields_truncated(const struct field_values *values);
/* What firmware meant by these words. Bits that a register would drop are kept, to be refused. */
struct field_values fields_of_registers(const struct register_image *image, unsigned digic);
/* Refuses a value that its register would change, and a geometry of no bytes. */
bool fields_to_geometry(const struct field_values *values, unsigned digic,
                        struct geometry *geometry, struct error *error);
