/* A channel's registers, by their offsets in the RTL. generation.h has each generation's own. */
#pragma once

enum edmac_register {
    EDMAC_CONTROL = 0x00,
    EDMAC_FLAGS = 0x04,
    EDMAC_ADDRESS = 0x08,
    EDMAC_YN_XN = 0x0C,
    EDMAC_YB_XB = 0x10,
    EDMAC_YA_XA = 0x14,
    EDMAC_OFF1B = 0x18,
    EDMAC_OFF2B = 0x1C,
    EDMAC_OFF1A = 0x20,
    EDMAC_OFF2A = 0x24,
    EDMAC_OFF3 = 0x28,
    EDMAC_REASON = 0x30,
    EDMAC_ABORT = 0x34,
    EDMAC_UNKNOWN_40 = 0x40,
};

#define EDMAC_REGISTER_SLOTS (EDMAC_UNKNOWN_40 / 4 + 1)
