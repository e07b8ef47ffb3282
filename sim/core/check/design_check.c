/* Checks that a user's design resets, does not halt, and changes its outputs only on an edge. */
#include "sim/core/check/design_check.h"

bool design_check_init(struct design_check *check, const struct design *design, bool digic5,
                       uint64_t seed)
{
    *check = (struct design_check){design->functions};
    check->model = design->functions->create(design->console, digic5, seed, &check->outputs);
    return check->model != NULL;
}

void design_check_destroy(struct design_check *check)
{
    if (check->model)
        check->functions->destroy(check->model);
}

/* The width and the line end mean nothing without a beat. */
static inline bool are_same(const struct rtl_outputs *a, const struct rtl_outputs *b)
{
    return a->beat_address == b->beat_address && a->reg_rdata == b->reg_rdata &&
           a->beat_valid == b->beat_valid && a->walking == b->walking && a->busy == b->busy &&
           a->irq == b->irq &&
           (!a->beat_valid ||
            (a->beat_bytes == b->beat_bytes && a->beat_line_end == b->beat_line_end));
}

/* Records the first output that differs, and gives false. */
static bool report_difference(struct beat_check *check, uint64_t time_ps,
                              const struct rtl_outputs *actual, const struct rtl_outputs *expected,
                              const char *rule)
{
    const struct {
        const char *name;
        uint32_t actual, expected;
    } ports[] = {
        {"busy_o", actual->busy, expected->busy},
        {"irq_o", actual->irq, expected->irq},
        {"walking_o", actual->walking, expected->walking},
        {"beat_valid_o", actual->beat_valid, expected->beat_valid},
        {"beat_address_o", actual->beat_address, expected->beat_address},
        {"reg_rdata_o", actual->reg_rdata, expected->reg_rdata},
        {"beat_bytes_o", actual->beat_bytes, expected->beat_bytes},
        {"beat_line_end_o", actual->beat_line_end, expected->beat_line_end},
    };
    for (size_t i = 0; i < COUNT_OF(ports); i++)
        if (!beat_check_port(check, time_ps, ports[i].name, ports[i].actual, ports[i].expected,
                             rule))
            break;
    return false;
}

bool design_check_clock(struct design_check *check, struct beat_check *beat_check, uint64_t time_ps,
                        const struct rtl_inputs *inputs, struct rtl_outputs *outputs)
{
    static const struct rtl_outputs cleared = {0};
    const struct rtl_outputs *held = &check->outputs;
    struct rtl_outputs before, after;

    if (!check->functions->clock(check->model, time_ps, inputs, &before, &after))
        return beat_check_halt(beat_check, time_ps, check->functions->halt_reason(check->model));
    if (!check->was_clocked && !are_same(held, &cleared))
        return report_difference(beat_check, time_ps, held, &cleared, "a reset must clear it");
    if (!are_same(&before, held))
        return report_difference(beat_check, time_ps, &before, held,
                                 "it may change only on a rising edge, not with an input");
    check->was_clocked = true;
    *outputs = check->outputs = after;
    return true;
}
