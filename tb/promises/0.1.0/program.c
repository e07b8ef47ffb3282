/* A program written against the header of release 0.1.0. It calls every function. */
#include <edmacsim.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EXPECT(condition) expect(condition, #condition)

#define READER 0xC0F26900u /* channel 25 */
#define WRITER 0xC0F26100u /* channel 17 */

static struct edmacsim_error error;
_Static_assert(sizeof(error) == 2048, "callers own this struct, so its size is promised");

static void expect(bool holds, const char *text)
{
    if (holds)
        return;
    fprintf(stderr, "not true: %s\n%s\n", text, error.message);
    exit(EXIT_FAILURE);
}

static void expect_pass(struct edmacsim_report *report, double beats)
{
    EXPECT(report != NULL);
    EXPECT(strcmp(edmacsim_report_string(report, "result"), "pass") == 0);
    EXPECT(edmacsim_report_number(report, "beats_checked") == beats);
    edmacsim_report_destroy(report);
}

static void use_commands(const char *saved_scenario)
{
    struct edmacsim_report *report =
        edmacsim_explain("60d", "xb=720,yb=479,off1b=240", 0x1000, 0x20000000, &error);
    EXPECT(report != NULL);
    EXPECT(edmacsim_report_number(report, "bytes") == 720 * 480);
    EXPECT(edmacsim_report_number(report, "end_address") == 0x1000 + 960 * 479 + 720);
    EXPECT(edmacsim_report_json(report)[0] == '{');
    edmacsim_report_destroy(report);
    EXPECT(!edmacsim_explain(NULL, "xb=", 0, 0, NULL));

    expect_pass(edmacsim_run_file(saved_scenario, &error), 2 * 720 * 480 / 16.0);
    expect_pass(edmacsim_run_text(
                    "[channel 17]\nconnection = 0\naddress = 0\ngeometry = xb=64,yb=1\n", &error),
                8);
}

/* Copies two lines of 16 bytes that lie 32 bytes apart. */
static void use_hardware(void)
{
    static const uint32_t writes[][2] = {
        {0xC0F05200, 6},
        {0xC0F05038, 7},
        {WRITER + 4, 0x40001000},
        {READER + 4, 0x40001000},
        {WRITER + 8, 0x2000},
        {READER + 8, 0x1000},
        {WRITER + 0x10, 32},
        {READER + 0x10, 1 << 16 | 16},
        {READER + 0x18, 16},
        {WRITER, 1},
        {READER, 1},
    };
    static const char source[] = "the first line, ----------------and the second. ";
    struct edmacsim *camera = edmacsim_create("5d3", &error);
    EXPECT(camera != NULL);
    EXPECT(edmacsim_write_memory(camera, 0x1000, source, sizeof(source), &error));
    for (size_t i = 0; i < sizeof(writes) / sizeof(writes[0]); i++)
        EXPECT(edmacsim_write_register(camera, writes[i][0], writes[i][1], &error));
    EXPECT(edmacsim_advance(camera, UINT64_MAX, 1u << 17) & 1u << 17);
    EXPECT(edmacsim_time_ps(camera) > 0);

    char copy[32];
    uint32_t end_address = 0;
    EXPECT(edmacsim_read_memory(camera, 0x2000, copy, sizeof(copy), &error));
    EXPECT(memcmp(copy, "the first line, and the second. ", sizeof(copy)) == 0);
    EXPECT(edmacsim_read_register(camera, WRITER + 8, &end_address, &error));
    EXPECT(end_address == 0x2020);
    expect_pass(edmacsim_conclude(camera, &error), 4);
    edmacsim_destroy(camera);
}

int main(int count, char **arguments)
{
    EXPECT(count == 2);
    EXPECT(edmacsim_version()[0] != '\0');
    use_commands(arguments[1]);
    use_hardware();
    return EXIT_SUCCESS;
}
