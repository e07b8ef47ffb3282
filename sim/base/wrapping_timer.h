/* Follows the camera's microsecond timer, which has 20 bits and so wraps every 1.05 s. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define TIMER_PERIOD_US (1u << 20)
/* An interrupt's message can overtake a task's, whose time is then a little behind. */
#define TIMER_LAG_US_MAX 1000

/* A zeroed one has seen no reading. */
struct wrapping_timer {
    bool is_running;
    uint64_t now_us;
};

/* The time of a reading, which never goes back. Readings must be less than a period apart. */
static inline uint64_t wrapping_timer_follow(struct wrapping_timer *timer, uint32_t reading)
{
    uint32_t step_us = (reading - (uint32_t)timer->now_us) % TIMER_PERIOD_US;
    if (!timer->is_running || step_us < TIMER_PERIOD_US - TIMER_LAG_US_MAX)
        timer->now_us += step_us;
    timer->is_running = true;
    return timer->now_us;
}
