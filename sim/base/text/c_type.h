/* C's types as a camera has them: int, long and pointers have 32 bits, and char has no sign. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum c_kind {
    C_INTEGER,
    C_BYTE_POINTER, /* to void or char, so that adding 1 adds one byte */
    C_POINTER,
    C_FLOAT,
    C_OTHER, /* void, a struct, or a type that is not known */
};

struct c_type {
    enum c_kind kind;
    uint8_t bits;
    bool is_unsigned;
    bool is_enum; /* it counts as an int, but its size depends on the compiler's options */
};

#define C_INT      ((struct c_type){C_INTEGER, 32, false})
#define C_UNSIGNED ((struct c_type){C_INTEGER, 32, true})
#define C_UNKNOWN  ((struct c_type){C_OTHER, 32, false})

/* The words of one type, such as "const unsigned long". Start with zeros. */
struct c_type_words {
    struct c_type named;
    unsigned longs;
    bool has_type, says_signed, says_unsigned;
    bool wants_tag; /* after "struct", "union" or "enum" */
};

/* Adds the word at `text`. False if it is no part of a type. */
bool c_type_add_word(struct c_type_words *words, const char *text);
void c_type_add_typedef(struct c_type_words *words, struct c_type type);
struct c_type c_type_of_words(const struct c_type_words *words);
struct c_type c_type_pointer_to(struct c_type type);
/* In width and sign. */
bool c_types_alike(struct c_type first, struct c_type second);
