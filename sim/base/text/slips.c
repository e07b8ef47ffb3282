/* Words the remarks about likely slips. */
#include "sim/base/text/slips.h"

#include <inttypes.h>

#include "sim/base/remarks.h"

void slips_check_order(const struct c_value *value)
{
    const struct cut_fraction *cut = &value->cut;
    int64_t product;
    if (!cut->factor || __builtin_mul_overflow(cut->factor, cut->dividend, &product))
        return;
    int64_t quotient = cut->dividend / cut->divisor;
    remark("early-division",
           "%" PRId64 "/%" PRId64 " is rounded down to %" PRId64 " before it is multiplied, which "
           "gives %" PRId64 ". For %" PRId64 ", divide last: %" PRId64 "*%" PRId64 "/%" PRId64,
           cut->dividend, cut->divisor, quotient, quotient * cut->factor, product / cut->divisor,
           cut->factor, cut->dividend, cut->divisor);
}

void slips_check_hex(const struct c_value *value)
{
    int64_t number = value->decimal;
    bool is_round = number % 1000 == 0;
    /* Such as 44000080 or 20000040: an aligned buffer with a header, or Canon's own flags. */
    bool is_nearly_round = number >= 10000000 && number % 1000000 < 1000 && number % 10 == 0;
    if (number >= 1000000 && number <= 99999999 && number % 4096 != 0 &&
        (is_round || is_nearly_round))
        remark("missing-0x",
               "%" PRId64 " is read as decimal, which is 0x%08" PRIx64
               ". If you meant hex, write 0x%" PRId64,
               number, (uint64_t)number, number);
}

void slips_check_width(const struct c_value *value)
{
    if (value->lost_sign)
        remark("unsigned",
               "a step gives %" PRId64 ", which C takes as %" PRIu32
               " since an operand is unsigned. If you meant the negative number, cast to int",
               value->lost_sign, (uint32_t)value->lost_sign);
    if ((uint32_t)value->exact != (uint32_t)value->in_c ||
        !(value->exact >= INT32_MIN && value->exact <= UINT32_MAX))
        remark("c-differs",
               "the exact value is %" PRId64 ", but the camera's 32-bit C %s %" PRId32
               ". Keep every step within its type",
               value->exact, value->is_undefined ? "overflows, and probably gives" : "gives",
               (int32_t)value->in_c);
    else if (value->is_undefined)
        remark("c-differs",
               "the exact value is %" PRId64 ", but a step overflows the camera's 32-bit C, so "
               "the compiler may give another. Keep every step within its type",
               value->exact);
}
