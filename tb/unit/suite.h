/* Each test_*.c file defines test_suite(); suite.c holds the main() that runs it. */
#pragma once

#include <check.h>

Suite *test_suite(void);
