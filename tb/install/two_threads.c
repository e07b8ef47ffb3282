/* Runs the library's example, a scenario and an explanation in two threads at once. */
#include <pthread.h>

int example_main(void);
#define main example_main
#include "firmware_copy.c" // NOLINT(bugprone-suspicious-include): the example itself is under test
#undef main

static void *work(void *unused)
{
    for (int round = 0; round < 2; round++) {
        must(example_main() == EXIT_SUCCESS, "the example failed");

        struct edmacsim_error error;
        struct edmacsim_report *report = edmacsim_run_text(
            "[channel 0]\nconnection = 1\naddress = 0x1000\ngeometry = xb=64,yb=7\n", &error);
        must(report, error.message);
        must(edmacsim_report_number(report, "channels.0.bytes") == 512, "wrong byte count");
        edmacsim_report_destroy(report);

        report = edmacsim_explain("60d", "(720, skip 240) x 480", 0, 0, &error);
        must(report, error.message);
        edmacsim_report_destroy(report);
    }
    return unused;
}

int main(void)
{
    pthread_t threads[2];
    for (int i = 0; i < 2; i++)
        must(pthread_create(&threads[i], NULL, work, NULL) == 0, "cannot start a thread");
    for (int i = 0; i < 2; i++)
        pthread_join(threads[i], NULL);
    return EXIT_SUCCESS;
}
