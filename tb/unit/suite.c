/* The main() of every unit test. */
#include "tb/unit/suite.h"

#include <stdlib.h>

int main(void)
{
    /* Tests are never timed: Meson's limit catches a hang, on a machine of any speed. */
    setenv("CK_DEFAULT_TIMEOUT", "0", 0);

    SRunner *runner = srunner_create(test_suite());
    srunner_set_tap(runner, "-");
    srunner_run_all(runner, CK_SILENT);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
