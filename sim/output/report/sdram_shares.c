#include "sim/output/report/sdram_shares.h"

#include <math.h>

struct sdram_shares sdram_shares_of(const struct sdram_account *account)
{
    struct sdram_shares shares = {
        .items = {{"data", "data", account->data_clocks},
                  {"row_changes", "row changes", account->row_change_clocks},
                  {"turnaround", "turnaround", account->turnaround_clocks},
                  {"refresh", "refresh", account->refresh_clocks},
                  {"idle", "idle", account->idle_clocks}},
        .row_hit_percent =
            account->requests ? 100 * (double)account->row_hits / (double)account->requests : 0,
        .wasted_bytes = account->moved_bytes - account->useful_bytes,
    };
    uint64_t all_clocks = 0, clocks_so_far = 0;
    for (unsigned i = 0; i < SDRAM_SHARES; i++)
        all_clocks += shares.items[i].clocks;

    /* Rounding the running total, and not each share, keeps the sum exact. */
    unsigned per_mille_so_far = 0;
    for (unsigned i = 0; i < SDRAM_SHARES && all_clocks > 0; i++) {
        clocks_so_far += shares.items[i].clocks;
        unsigned per_mille = (unsigned)lround(1000 * (double)clocks_so_far / (double)all_clocks);
        shares.items[i].per_mille = per_mille - per_mille_so_far;
        per_mille_so_far = per_mille;
    }
    return shares;
}
