/* Numbers that are valid but were probably not meant. Each check adds a remark (remarks.h). */
#pragma once

#include "sim/base/text/c_value.h"

/* "early-division": 14/8*1920. */
void slips_check_order(const struct c_value *value);
/* "missing-0x": 44000000. Only for an address or a register's word; a count may well be round. */
void slips_check_hex(const struct c_value *value);
/* "c-differs": a 32-bit word or field that the camera would compute otherwise. Also "unsigned". */
void slips_check_width(const struct c_value *value);
