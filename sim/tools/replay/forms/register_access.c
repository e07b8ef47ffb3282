/*
 * qemu-eos with -d io, and Magic Lantern's io_trace on a camera. They differ only in the prefix:
 *
 *     [EDMAC#17] at task:00012F40:FF0C1230 [0xC0F26110] <- 0x1DF02D0 : yb|xb
 *      1.234.567  Evf:ff123456:MMIO : [0xC0F26108] -> 0x11054600
 */
#include "sim/tools/replay/forms/register_access.h"

#include <string.h>

#include "sim/base/text/scan.h"
#include "sim/tools/replay/accesses.h"
#include "sim/tools/replay/forms/form.h"

bool logged_access_find(const struct text_line *line, struct logged_access *access)
{
    for (const char *at = line->text; (at = strchr(at, '['));) {
        at++;
        if (*at != '0' || !scan_hex(&at, &access->address) || !scan_literal(&at, "]"))
            continue;
        access->writes = scan_literal(&at, "<-");
        if (!access->writes && !scan_literal(&at, "->"))
            continue;
        access->has_value = scan_hex(&at, &access->value);
        access->may_be_cut = scan_may_be_cut(line, at);
        return true;
    }
    return false;
}

static bool is_edmac_register(uint32_t address)
{
    unsigned channel;
    uint32_t ignored;
    return channel_at_address(address, &channel, &ignored) ||
           routing_read(&(struct routing){0}, address, &ignored);
}

/* The rest of the address may be damaged, so only the digits of its block count. */
static bool names_edmac_block(const char *text)
{
    uint32_t block;
    char digits[] = "C0F..000";
    if (!scan_find(&text, "[0xC0F") || strnlen(text, 2) < 2)
        return false;
    memcpy(strchr(digits, '.'), text, 2);
    text = digits;
    return scan_hex(&text, &block) && is_edmac_register(block);
}

static void read_line(void *state, struct tracker *tracker, const struct text_line *line)
{
    (void)state;
    struct logged_access access;
    if (!logged_access_find(line, &access)) {
        if (names_edmac_block(line->text))
            scan_give_up(&tracker->log->warnings, line);
    } else if (access.has_value && access.writes) {
        accesses_write(tracker, access.address, access.value);
    } else if (access.has_value) {
        accesses_read(tracker, access.address, access.value, access.may_be_cut);
    } else if (is_edmac_register(access.address)) {
        scan_give_up(&tracker->log->warnings, line);
        if (access.writes)
            accesses_forget(tracker, access.address);
    }
}

const struct log_form register_access_form = {
    .producer = "qemu-eos -d io, or io_trace",
    .sample = "[0xC0F26100] <- 0x1",
    .read = read_line,
};
