/* Sends Verilator's printing and stopping to model.cpp. It comes before any of Verilator's files.
 */
#pragma once

#define VL_PRINTF design_printf
#define VL_USER_FATAL
#define VL_USER_FINISH
#define VL_USER_STOP
#define VL_TIME_CONTEXT
#define VM_TRACE     1
#define VM_TRACE_VCD 1

int design_printf(const char *format, ...) __attribute__((format(printf, 1, 2)));
