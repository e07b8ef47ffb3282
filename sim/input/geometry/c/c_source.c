/* Takes a C source through its stages: tokens, directives, events, and then one geometry. */
#include "sim/input/geometry/c/c_source.h"

#include <stdlib.h>

#include "sim/base/text/unicode.h"
#include "sim/input/geometry/c/directives.h"
#include "sim/input/geometry/c/lexer.h"
#include "sim/input/geometry/c/margins.h"
#include "sim/input/geometry/c/register_reader.h"
#include "sim/input/geometry/c/scan.h"
#include "sim/input/geometry/c/struct_reader.h"
#include "sim/input/geometry/c/structs.h"
#include "sim/input/geometry/pasted.h"

static bool is_surely_c(const char *text)
{
    return strstr(text, "edmac_info") || strstr(text, "#define") || strstr(text, "#include") ||
           strstr(text, "EngDrvOut") || strstr(text, "MEM(") || strstr(text, ".xb") ||
           strstr(text, "->xb");
}

static bool read_geometry(struct c_program *program, const struct geometry_source *source)
{
    unsigned line = c_selected_line(source->selector);
    const struct c_event *write = line ? c_register_write_on(program, line) : NULL;
    struct c_choice choice;
    if (write || (!program->structs && !source->selector))
        return c_read_registers(program, write, program->error);
    if (!program->structs)
        return error_set(program->error,
                         "it has no struct to pick, and '%s' is not the line of a register write",
                         excerpt_of(source->selector).text);
    if (!c_choose(program, source->path, source->selector, &choice, program->error) ||
        !c_read_struct(program, &choice, program->error))
        return false;
    c_remark_on_registers(program);
    return true;
}

static enum c_outcome read_program(struct c_program *program, const struct geometry_source *source,
                                   char *text)
{
    if (setjmp(program->way_out)) /* see c_give_up(); the caller owns all that must be freed */
        return is_surely_c(source->text) ? C_SOURCE_REFUSED : C_SOURCE_EMPTY;
    pasted_blank_enclosing_marks(text);
    struct c_tokens tokens = c_lex(program, text);
    c_refuse_margins(program, &tokens);
    c_preprocess(program, &tokens);
    c_pair_brackets(program);
    c_scan(program);
    c_structs_find(program);
    if (!program->structs && !c_register_write_on(program, 0))
        return C_SOURCE_EMPTY;
    return read_geometry(program, source) ? C_SOURCE_READ : C_SOURCE_REFUSED;
}

enum c_outcome c_source_read(const struct geometry_source *source, struct geometry_reading *reading,
                             struct error *error)
{
    struct c_program program = {reading, .error = error};
    char *text = unicode_clean_copy(source->text);
    if (!text) {
        error_format(error, "out of memory");
        return C_SOURCE_REFUSED;
    }
    enum c_outcome outcome = read_program(&program, source, text);
    c_program_free(&program);
    free(text);
    return outcome;
}
