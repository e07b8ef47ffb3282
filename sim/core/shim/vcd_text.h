/* Takes the place of the file that Verilator traces to, and keeps the text. C++ only. */
#pragma once

#include <string>

#include "verilated.h"
#include "verilated_vcd_c.h"

struct VcdText final : VerilatedVcdFile {
    std::string text;

    bool open(const std::string & /*name*/) override
    {
        return true;
    }
    void close() override
    {
    }
    ssize_t write(const char *bytes, ssize_t count) override
    {
        text.append(bytes, static_cast<size_t>(count));
        return count;
    }
};
