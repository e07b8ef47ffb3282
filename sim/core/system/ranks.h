/*
 * The order of processes within one instant. Plain variables pass only against this order, from a
 * higher rank to a lower one, so that they too are first seen on the next edge.
 */
#pragma once

enum process_rank {
    RANK_BUS = 0,
    RANK_LINK = 100,
    RANK_CHANNEL = 200, /* plus its number */
    RANK_DEVICE = 300,
    RANK_FIRMWARE = 400,
};
