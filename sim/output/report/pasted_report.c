/* Lists the pasted values that were used, as text and as JSON. */
#include "sim/output/report/pasted_report.h"

static const char *const directions[] = {[DIRECTION_READ] = "read", [DIRECTION_WRITE] = "write"};

static bool has_any(const struct pasted_values *pasted)
{
    return pasted->has_address || pasted->has_flags || pasted->direction || pasted->call_line;
}

void pasted_print(FILE *stream, const struct pasted_values *pasted)
{
    const char *separator = "";
    if (!has_any(pasted))
        return;
    fputs("pasted    ", stream);
    if (pasted->call_line) {
        fprintf(stream, "SetEDmac() on line %u", pasted->call_line);
        separator = ": ";
    }
    if (pasted->direction) {
        fprintf(stream, "%sa %s", separator, directions[pasted->direction]);
        separator = ", ";
    }
    if (pasted->has_address) {
        fprintf(stream, "%saddress 0x%08x", separator, pasted->address);
        separator = ", ";
    }
    if (pasted->has_flags)
        fprintf(stream, "%sflags 0x%08x", separator, pasted->flags);
    if (*pasted->unknown_address.text)
        fprintf(stream, "\n          its address, %s, is not known; give -D or --addr",
                pasted->unknown_address.text);
    if (*pasted->unknown_flags.text)
        fprintf(stream, "\n          its flags, %s, are not known; give -D or --mode",
                pasted->unknown_flags.text);
    fputc('\n', stream);
}

void pasted_add_json(json_t *report, const struct pasted_values *pasted)
{
    if (has_any(pasted))
        json_object_set_new(
            report, "pasted",
            json_pack("{so so ss?}", "address",
                      pasted->has_address ? json_integer(pasted->address) : json_null(), "flags",
                      pasted->has_flags ? json_integer(pasted->flags) : json_null(), "direction",
                      directions[pasted->direction]));
}
