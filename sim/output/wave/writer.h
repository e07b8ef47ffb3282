/* A waveform's file format. Declarations come first, then times in order, each with its changes. */
#pragma once

#include <endian.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "sim/base/error.h"

enum wave_format {
    WAVE_VCD,
    WAVE_FST,
};

/* No signal is wide enough to hold these as numbers. */
#define WAVE_BITS_MAX 63
#define WAVE_FLOATING UINT64_MAX       /* z: there is nothing to show */
#define WAVE_UNKNOWN  (UINT64_MAX - 1) /* x */

/* Room for one declaration, and for one change, in either format. */
#define WAVE_NAME_BYTES   160
#define WAVE_CHANGE_BYTES (WAVE_BITS_MAX + 16)
/* Room for wave_digits(), which writes eight characters at a time. */
#define WAVE_DIGITS_BYTES 64

/* As measured on copies. */
#define VCD_CHANGE_BYTES 17.0
#define FST_CHANGE_BYTES 1.5

struct wave_writer {
    void (*enter_scope)(struct wave_writer *writer, const char *name);
    void (*leave_scope)(struct wave_writer *writer);
    /* Signals are numbered from 0 as they first appear. One that appears again gets a second name.
     */
    void (*declare)(struct wave_writer *writer, const char *name, unsigned bits, unsigned signal);
    /* False if the file has no room for more changes, and so ends at this time. */
    bool (*advance)(struct wave_writer *writer, uint64_t time_ps);
    void (*change)(struct wave_writer *writer, unsigned signal, unsigned bits, uint64_t value);
    /* Completes the file and frees the writer. Failed writes show on the stream, as usual. */
    bool (*close)(struct wave_writer *writer, struct error *error);
    double change_bytes; /* what a change usually takes of the limit on the size, with its time */
};

/* `maker` goes into the file's header. NULL on failure. */
struct wave_writer *vcd_writer_create(FILE *stream, const char *maker, uint64_t max_bytes,
                                      struct error *error);
/* The build takes this from fst_writer.c, or from fst_converter.c if it has no FST library. */
struct wave_writer *fst_writer_create(FILE *stream, const char *maker, uint64_t max_bytes,
                                      struct error *error);

/* The eight bits of a byte as characters, the highest first. */
static inline void wave_eight_digits(char *digits, uint64_t byte)
{
    /* The product has eight copies of the byte, each shifted one bit further than the last. */
    uint64_t bits = (byte * UINT64_C(0x8040201008040201) >> 7) & UINT64_C(0x0101010101010101);
    uint64_t characters = htole64(bits + UINT64_C(0x0101010101010101) * '0');
    memcpy(digits, &characters, sizeof(characters));
}

/* Writes `bits` characters from 0, 1, x and z, the highest first. What follows them is spoilt. */
static inline void wave_digits(char digits[WAVE_DIGITS_BYTES], unsigned bits, uint64_t value)
{
    if (value >= WAVE_UNKNOWN) {
        memset(digits, value == WAVE_FLOATING ? 'z' : 'x', WAVE_DIGITS_BYTES);
        return;
    }
    value <<= 64 - bits;
    for (unsigned done = 0; done < bits; done += 8, value <<= 8)
        wave_eight_digits(digits + done, value >> 56);
}
