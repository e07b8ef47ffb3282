/* The baselines: one channel of the RTL walks a transfer, and nothing else happens. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Register writes that end with the start. */
struct rtl_program {
    size_t count;
    struct {
        uint8_t offset;
        uint32_t value;
    } writes[16];
};

/* Each gives the number of beats. */
uint64_t bare_loop_run(const struct rtl_program *program);
uint64_t traced_loop_run(const struct rtl_program *program, uint64_t period_ps,
                         const char *vcd_path);
uint64_t systemc_run(const struct rtl_program *program);

#ifdef __cplusplus
}
#endif
