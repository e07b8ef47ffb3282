/* How much of a run a waveform shows. Each level holds the signals of those before it. */
#pragma once

enum wave_detail {
    DETAIL_BURSTS, /* states, FIFO levels, grants, bursts and the use of the data bus */
    DETAIL_BEATS,  /* each beat and register write, and the SDRAM's commands */
    DETAIL_ALL,    /* clocks, the words on the data bus, and the inside of the RTL */
    DETAIL_COUNT,
};

static inline const char *detail_name(enum wave_detail detail)
{
    static const char *const names[DETAIL_COUNT] = {"bursts", "beats", "all"};
    return names[detail];
}
