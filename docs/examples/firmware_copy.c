/*
 * Crops a picture through the registers, as Magic Lantern does on a 5D3.
 *
 *     cc firmware_copy.c $(pkg-config --cflags --libs edmacsim) && ./a.out
 */
#include <edmacsim.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    PITCH = 960,
    WIDTH = 720,
    HEIGHT = 480
};
enum {
    READER = 25,
    WRITER = 17,
    CONNECTION = 6
};
enum {
    START = 0x00,
    FLAGS = 0x04,
    ADDRESS = 0x08,
    YB_XB = 0x10,
    OFF1B = 0x18,
    REASON = 0x30
};

#define SOURCE        0x42000000u
#define DESTINATION   0x48000000u
#define MODE_16       0x40001000u
#define REASON_DONE   0x02u
#define TIMEOUT_PS    200000000000u /* 200 ms */
#define EDMAC(n, reg) (0xC0F26000u + 0x100u * ((n)-16) + (reg))

static void must(bool done, const char *message)
{
    if (done)
        return;
    fprintf(stderr, "%s\n", message);
    exit(EXIT_FAILURE);
}

static void mmio_write(struct edmacsim *camera, uint32_t address, uint32_t value)
{
    struct edmacsim_error error;
    must(edmacsim_write_register(camera, address, value, &error), error.message);
}

static uint32_t mmio_read(struct edmacsim *camera, uint32_t address)
{
    struct edmacsim_error error;
    uint32_t value = 0;
    must(edmacsim_read_register(camera, address, &value, &error), error.message);
    return value;
}

static void start(struct edmacsim *camera, unsigned channel, uint32_t address, uint32_t skip_bytes)
{
    mmio_write(camera, EDMAC(channel, FLAGS), MODE_16);
    mmio_write(camera, EDMAC(channel, ADDRESS), address);
    mmio_write(camera, EDMAC(channel, YB_XB), (HEIGHT - 1) << 16 | WIDTH);
    mmio_write(camera, EDMAC(channel, OFF1B), skip_bytes);
    mmio_write(camera, EDMAC(channel, START), 1);
}

static void crop(struct edmacsim *camera)
{
    mmio_write(camera, 0xC0F05200, CONNECTION);         /* write channel 17 listens to it */
    mmio_write(camera, 0xC0F05020 + 4 * CONNECTION, 7); /* read channel 25 has index 7 */
    start(camera, WRITER, DESTINATION, 0);
    start(camera, READER, SOURCE, PITCH - WIDTH);

    edmacsim_advance(camera, TIMEOUT_PS, 1ull << WRITER);
    must(mmio_read(camera, EDMAC(WRITER, REASON)) == REASON_DONE, "the copy timed out");
}

static void paint_line(uint8_t *line, unsigned y)
{
    for (unsigned x = 0; x < PITCH; x++)
        line[x] = (uint8_t)(x * 7 + y * 13);
}

int main(void)
{
    struct edmacsim_error error;
    struct edmacsim *camera = edmacsim_create("5d3", &error);
    must(camera, error.message);

    uint8_t line[PITCH], copied[WIDTH];
    for (unsigned y = 0; y < HEIGHT; y++) {
        paint_line(line, y);
        must(edmacsim_write_memory(camera, SOURCE + y * PITCH, line, PITCH, &error), error.message);
    }
    crop(camera);
    for (unsigned y = 0; y < HEIGHT; y++) {
        paint_line(line, y);
        must(edmacsim_read_memory(camera, DESTINATION + y * WIDTH, copied, WIDTH, &error),
             error.message);
        must(memcmp(line, copied, WIDTH) == 0, "a line differs");
    }

    uint32_t end_address = mmio_read(camera, EDMAC(WRITER, ADDRESS));
    struct edmacsim_report *report = edmacsim_conclude(camera, &error);
    must(report, error.message);
    printf("%s: %.0f beats in %.0f us, ending at 0x%08x\n",
           edmacsim_report_string(report, "result"),
           edmacsim_report_number(report, "beats_checked"),
           edmacsim_report_number(report, "time_ns") / 1000, end_address);
    const char *warning = edmacsim_report_string(report, "warnings.0.message");
    must(!warning, warning);
    must(strcmp(edmacsim_report_string(report, "result"), "pass") == 0, "a check failed");
    edmacsim_report_destroy(report);
    edmacsim_destroy(camera);
    return EXIT_SUCCESS;
}
