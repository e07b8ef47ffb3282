/* Reads the ports from a verilated model's header, and names each one that is wrong. */
#include "sim/tools/design/port_check.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum direction {
    INPUT,
    OUTPUT,
    INOUT,
};

static const char *const direction_names[] = {"input", "output", "inout"};

struct port {
    char name[128];
    enum direction direction;
    int bits;
};

static const struct port wanted_ports[] = {
    {"clk_i", INPUT, 1},
    {"rst_ni", INPUT, 1},
    {"digic5_i", INPUT, 1},
    {"reg_offset_i", INPUT, 8},
    {"reg_write_i", INPUT, 1},
    {"reg_wdata_i", INPUT, 32},
    {"reg_read_i", INPUT, 1},
    {"reg_rdata_o", OUTPUT, 32},
    {"beat_valid_o", OUTPUT, 1},
    {"beat_ready_i", INPUT, 1},
    {"beat_address_o", OUTPUT, 32},
    {"beat_bytes_o", OUTPUT, 5},
    {"beat_line_end_o", OUTPUT, 1},
    {"drained_i", INPUT, 1},
    {"walking_o", OUTPUT, 1},
    {"busy_o", OUTPUT, 1},
    {"irq_o", OUTPUT, 1},
};

static PRINTF_LIKE(2) void add_fault(struct error *faults, const char *format, ...)
{
    size_t length = strlen(faults->message);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(faults->message + length, sizeof(faults->message) - length, format, arguments);
    va_end(arguments);
}

/* Such as "VL_OUT8(&beat_bytes_o,4,0);", or "VL_IN8((&array)[4],7,0);", which gets 0 bits. */
static bool parse_port(const char *text, struct port *port)
{
    if (strncmp(text, "VL_INOUT", strlen("VL_INOUT")) == 0)
        port->direction = INOUT;
    else if (strncmp(text, "VL_IN", strlen("VL_IN")) == 0)
        port->direction = INPUT;
    else if (strncmp(text, "VL_OUT", strlen("VL_OUT")) == 0)
        port->direction = OUTPUT;
    else
        return false;

    const char *name = text + strcspn(text, "&\n");
    if (*name++ != '&')
        return false;
    size_t length = strcspn(name, ",)");
    snprintf(port->name, sizeof(port->name), "%.*s", (int)length, name);
    port->bits = 0;
    if (name[length] == ',') {
        char *comma;
        long left = strtol(name + length + 1, &comma, 10);
        port->bits = *comma == ',' ? (int)labs(left - strtol(comma + 1, NULL, 10)) + 1 : 0;
    }
    return true;
}

static void compare(const struct port *port, bool *is_found, struct error *faults)
{
    for (size_t i = 0; i < COUNT_OF(wanted_ports); i++) {
        const struct port *wanted = &wanted_ports[i];
        if (strcmp(port->name, wanted->name) != 0)
            continue;
        is_found[i] = true;
        if (port->direction != wanted->direction)
            add_fault(faults, "\n  %s is an %s, and must be an %s", port->name,
                      direction_names[port->direction], direction_names[wanted->direction]);
        else if (port->bits == 0)
            add_fault(faults, "\n  %s is an array, and must be one vector", port->name);
        else if (port->bits != wanted->bits)
            add_fault(faults, "\n  %s has a width of %d, and must have %d", port->name, port->bits,
                      wanted->bits);
        return;
    }
    if (port->direction != OUTPUT)
        add_fault(faults, "\n  %s is an %s that nothing would drive; tie it off in a wrapper",
                  port->name, direction_names[port->direction]);
}

bool port_check(const char *header, const char *top, struct error *error)
{
    struct error faults = {""};
    bool is_found[COUNT_OF(wanted_ports)] = {false};
    struct port port;
    for (const char *at = header; (at = strstr(at, " VL_")); at++)
        if (parse_port(at + 1, &port))
            compare(&port, is_found, &faults);
    for (size_t i = 0; i < COUNT_OF(wanted_ports); i++)
        if (!is_found[i])
            add_fault(&faults, "\n  %s is missing: an %s of width %d", wanted_ports[i].name,
                      direction_names[wanted_ports[i].direction], wanted_ports[i].bits);
    return !*faults.message ||
           error_set(error,
                     "--rtl: module %s does not have the ports of a channel (docs/rtl.md):%s", top,
                     faults.message);
}
