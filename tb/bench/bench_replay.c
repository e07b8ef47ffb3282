/* How the time of a replay grows with the length of the log, for each form. */
#include <stdio.h>
#include <stdlib.h>

#include "sim/input/profile/profile.h"
#include "sim/tools/replay/judge.h"
#include "sim/tools/replay/log_reader.h"
#include "sim/tools/replay/replay_report.h"
#include "tb/bench/measure.h"

#define ROUNDS 7
#define FRAMES 2000

/* The transfers are tiny, so that their simulation does not hide the rest. */
static void write_qemu(FILE *stream, unsigned frame)
{
    unsigned address = 0x1000 * (1 + frame % 3);
    fprintf(stream,
            "[EDMAC#25] at 0xFF001000:FF002000 [0xC0F26908] <- 0x%X: RAM address\n"
            "[EDMAC#25] Starting transfer from 0x%X to <3>, (64, skip 32) x 4, flags=0x40001000\n"
            "[EDMAC#25] 256 bytes read from %X-%X.\n",
            address, address, address, address + 0x160);
}

static void write_dm_spy(FILE *stream, unsigned frame)
{
    unsigned timer_us = 33367 * frame % 0x100000;
    fprintf(stream,
            "%05X> Evf:ff100000:00:00: *** SetEDmac(0x11, 0x1000, 0x100, 0x40001000), from ff1000\n"
            "%05X> Evf:ff100000:00:00: *** StartEDmac(0x11, 0x0), from ff1000\n"
            "%05X> Evf:ff100000:00:00:     addr 1000, ptr 1000, size (64, skip 32) x 4\n",
            timer_us, timer_us, timer_us);
}

static void write_edmaclog(FILE *stream, unsigned frame)
{
    fprintf(stream,
            "SetSize, LR: ff001000, chan: 11, time: %u\n"
            "SetSize, xa: 0, ya: 0, xb: 64, yb: 3, xn: 0, yn: 0\n"
            "StartEDMAC, LR: ff001000, chan: 11, time: %u\n",
            33 * frame, 33 * frame);
}

static void write_gdb_script(FILE *stream, unsigned frame)
{
    fprintf(
        stream,
        "SetEDmac(17, 0x%x, 0x100, 0x40001000)\n{ 0x0 64x3 0x0 0 32 0 0 0 }\nStartEDmac(17, 2)\n",
        0x1000 * (1 + frame % 3));
}

/* Channel 1 rests after each transfer. Channel 8 never does, so its samples form one long spell. */
static void write_activity(FILE *stream, unsigned frame)
{
    for (unsigned channel = frame == 0 ? 8 : 1; channel > 0; channel /= 8)
        fprintf(stream, "EDMAC#%u: addr=0x1000 conn=3 cbr=0 name='''''' size='''1024x8'''\n",
                channel);
    for (unsigned i = 1; i <= 4; i++)
        fprintf(stream, "%08X idle    1:%08X 8:%08X OVH:9\n", 500 * (4 * frame + i) % 0x100000,
                (i < 4 ? 0x80001000 : 0x1000) + 2048 * i, 0x80001000 + 2000 * i);
}

struct log_text {
    char *text;
    size_t size;
};

static struct log_text log_of(void (*write_frame)(FILE *, unsigned), unsigned frames)
{
    struct log_text log;
    FILE *stream = open_memstream(&log.text, &log.size);
    for (unsigned frame = 0; frame < frames; frame++)
        write_frame(stream, frame);
    fclose(stream);
    return log;
}

static void report(const struct transfer_log *log)
{
    FILE *sink = fopen("/dev/null", "w");
    struct replay_report judged = {log, findings_tally(log, false)};
    require(sink && groups_find(&judged.groups, log), "out of memory");
    require(judged.tally.result == VERDICT_PASS, "the log differs");
    replay_report_text(sink, &judged, LISTING_BY_LENGTH, &(struct report_colours){"", "", "", ""});
    groups_destroy(&judged.groups);
    fclose(sink);
}

static double replay(const struct trial *trial)
{
    static struct transfer_log log;
    const struct log_text *text = trial->subject;
    struct camera camera;
    struct error error;
    require(profile_load("5d3", &camera, &error), error.message);
    struct text_reader *reader = text_reader_open_memory("log", text->text, text->size, &error);
    require(reader && log_read(&log, reader, &(struct log_reading){&camera}, &error),
            error.message);
    struct judge *judge = judge_create(&camera, JUDGE_BYTES_MAX, NULL);
    for (size_t i = 0; i < log.count; i++)
        require(judge && judge_transfer(judge, log.transfers[i], &error), "out of memory");
    report(&log);

    double transfers = (double)log.count;
    judge_destroy(judge);
    transfer_log_destroy(&log);
    text_reader_close(reader);
    return transfers;
}

int main(void)
{
    static const struct {
        const char *name;
        void (*write_frame)(FILE *, unsigned);
    } forms[] = {
        {"qemu-eos", write_qemu},
        {"dm-spy", write_dm_spy},
        {"edmaclog", write_edmaclog},
        {"The gdb script", write_gdb_script},
        {"The activity log", write_activity},
    };
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        struct log_text once = log_of(forms[i].write_frame, FRAMES);
        struct log_text tenfold = log_of(forms[i].write_frame, 10 * FRAMES);
        struct trial trials[] = {
            {"a log", "transfers", replay, &once},
            {"a log ten times as long", "transfers", replay, &tenfold},
        };
        puts(forms[i].name);
        measure(trials, COUNT_OF(trials), ROUNDS);
        report_figure("time, ten times / once", time_ratio(&trials[1], &trials[0]), GOAL_AT_MOST,
                      11);
        free(once.text);
        free(tenfold.text);
    }
    return 0;
}
