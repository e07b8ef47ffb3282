/* Writes ranges of memory to files at the end of a run. */
#include "sim/base/text/number.h"
#include "sim/cli/recorders/recorder.h"
#include "sim/input/scenario/ignored.h"

const struct option_spec dump_options[] = {
    {"dump", "A+LEN=FILE", "save LEN bytes from address A after the run",
     OPTION_OUTPUT | OPTION_REPEATABLE},
    {0},
};

struct dumps {
    struct dump {
        uint32_t address, bytes;
        FILE *stream;
    } items[RUN_FILES_MAX];
    size_t count;
};

static bool open_dump(struct dumps *dumps, const char *text, const struct recording *recording,
                      struct error *error)
{
    struct assignment assignment;
    struct dump dump;
    if (!assignment_split(text, "A+LEN=FILE, such as 0x08000000+4096=out.bin", &assignment,
                          error) ||
        !number_parse_range(assignment.left, &dump.address, &dump.bytes, error) ||
        !ram_check_range(&recording->simulation->scenario->camera, dump.address, dump.bytes, error))
        return false;
    remark_high_address("--dump", &recording->simulation->scenario->camera, dump.address);
    struct output_file *file = run_files_open(recording->files, assignment.right, error);
    if (!file)
        return false;
    dump.stream = file->stream;
    dumps->items[dumps->count++] = dump;
    return true;
}

static bool open_dumps(void *state, const struct recording *recording, struct error *error)
{
    const char *text;
    for (size_t i = 0; (text = arguments_nth(recording->arguments, "dump", i)); i++)
        if (!open_dump(state, text, recording, error))
            return error_at(error, "--dump");
    return true;
}

static bool write_dumps(void *state, const struct recording *recording,
                        const struct run_result *result, struct error *error)
{
    (void)result, (void)error;
    const struct dumps *dumps = state;
    uint8_t chunk[1 << 16];
    for (const struct dump *dump = dumps->items; dump < dumps->items + dumps->count; dump++) {
        for (uint32_t done = 0; done < dump->bytes && !ferror(dump->stream);
             done += sizeof(chunk)) {
            size_t count = dump->bytes - done < sizeof(chunk) ? dump->bytes - done : sizeof(chunk);
            memory_read(&recording->simulation->system->memory, dump->address + done, chunk, count);
            fwrite(chunk, 1, count, dump->stream);
        }
    }
    return true;
}

const struct recorder dump_recorder = {
    .state_size = sizeof(struct dumps),
    .open = open_dumps,
    .finish = write_dumps,
};
