/* Makes a type from its words. */
#include "sim/base/text/c_type.h"

#include <stddef.h>

#include "sim/base/error.h"
#include "sim/base/text/words.h"

static const struct {
    const char *name;
    struct c_type type;
} named_types[] = {
    {"char", {C_INTEGER, 8, true}},       {"short", {C_INTEGER, 16, false}},
    {"int8_t", {C_INTEGER, 8, false}},    {"uint8_t", {C_INTEGER, 8, true}},
    {"int16_t", {C_INTEGER, 16, false}},  {"uint16_t", {C_INTEGER, 16, true}},
    {"int32_t", {C_INTEGER, 32, false}},  {"uint32_t", {C_INTEGER, 32, true}},
    {"int64_t", {C_INTEGER, 64, false}},  {"uint64_t", {C_INTEGER, 64, true}},
    {"ssize_t", {C_INTEGER, 32, false}},  {"size_t", {C_INTEGER, 32, true}},
    {"intptr_t", {C_INTEGER, 32, false}}, {"uintptr_t", {C_INTEGER, 32, true}},
    {"bool", {C_INTEGER, 1, true}},       {"_Bool", {C_INTEGER, 1, true}},
    {"float", {C_FLOAT, 32, false}},      {"double", {C_FLOAT, 64, false}},
    {"void", {C_OTHER, 8, false}},
};

static bool add_named(struct c_type_words *words, const char *text)
{
    for (size_t i = 0; i < COUNT_OF(named_types); i++) {
        if (word_is(text, named_types[i].name)) {
            words->named = named_types[i].type;
            return true;
        }
    }
    return false;
}

bool c_type_add_word(struct c_type_words *words, const char *text)
{
    if (word_is(text, "const") || word_is(text, "volatile"))
        return true;
    if (words->wants_tag) {
        words->wants_tag = false;
    } else if (word_is(text, "struct") || word_is(text, "union") || word_is(text, "enum")) {
        words->named = *text == 'e' ? C_INT : C_UNKNOWN;
        words->named.is_enum = *text == 'e';
        words->wants_tag = true;
    } else if (word_is(text, "unsigned")) {
        words->says_unsigned = true;
    } else if (word_is(text, "signed")) {
        words->says_signed = true;
    } else if (word_is(text, "long")) {
        words->longs++;
    } else if (!word_is(text, "int") && !add_named(words, text)) {
        return false;
    }
    words->has_type = true;
    return true;
}

void c_type_add_typedef(struct c_type_words *words, struct c_type type)
{
    words->named = type;
    words->has_type = true;
}

struct c_type c_type_of_words(const struct c_type_words *words)
{
    struct c_type type = words->named;
    if (type.bits == 0)
        type.bits = words->longs > 1 ? 64 : 32;
    type.is_unsigned = words->says_unsigned || (type.is_unsigned && !words->says_signed);
    return type;
}

struct c_type c_type_pointer_to(struct c_type type)
{
    return (struct c_type){type.bits <= 8 ? C_BYTE_POINTER : C_POINTER, 32, true};
}

bool c_types_alike(struct c_type first, struct c_type second)
{
    return first.bits == second.bits && first.is_unsigned == second.is_unsigned;
}
