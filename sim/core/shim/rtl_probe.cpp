/*
 * Verilator traces one model, in the order of time, to a file. A waveform needs many models and
 * the C side in one file, so the probe takes that file's place and reads the VCD text as it comes.
 * This needs only Verilator's public interface.
 */
#include "sim/core/shim/rtl_probe.h"

#include <deque>
#include <new>
#include <sstream>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "verilated.h"
#include "verilated_vcd_c.h"

namespace
{

/* Above the channel's own scope there is only Verilator's wrapper, which repeats its ports. */
constexpr size_t CHANNEL_DEPTH = 2;

struct TextFile final : VerilatedVcdFile {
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

} // namespace

struct rtl_probe {
    struct rtl *rtl;
    TextFile file;
    std::unique_ptr<VerilatedVcdC> trace;
    uint64_t samples = 0;
    std::deque<std::string> paths;
    std::vector<rtl_signal> signals;
    std::unordered_map<std::string, unsigned> net_of_code;

    explicit rtl_probe(struct rtl *traced) : rtl{traced}, trace{rtl_open_trace(traced, &file)}
    {
        trace->flush();
        read_header();
    }

    void declare(const std::vector<std::string> &scopes, std::istream &words)
    {
        std::string type, code, name, path;
        unsigned bits = 0;
        words >> type >> bits >> code >> name;
        for (size_t depth = CHANNEL_DEPTH; depth < scopes.size(); depth++)
            path += scopes[depth] + '.';
        paths.push_back(path + name);
        unsigned net = net_of_code.emplace(code, net_of_code.size()).first->second;
        signals.push_back({paths.back().c_str(), bits, net});
    }

    void read_header()
    {
        std::istringstream lines{file.text};
        std::vector<std::string> scopes;
        for (std::string line; std::getline(lines, line);) {
            std::istringstream words{line};
            std::string keyword, type;
            words >> keyword;
            if (keyword == "$scope")
                words >> type >> scopes.emplace_back();
            else if (keyword == "$upscope")
                scopes.pop_back();
            else if (keyword == "$var" && scopes.size() >= CHANNEL_DEPTH)
                declare(scopes, words);
        }
    }

    /* "1CODE" for a bit, or "b0101 CODE". */
    void read_change(std::string_view line, rtl_listener *listener) const
    {
        bool is_vector = line[0] == 'b';
        std::string_view digits =
            is_vector ? line.substr(1, line.find(' ') - 1) : line.substr(0, 1);
        auto found = net_of_code.find(std::string{line.substr(is_vector ? digits.size() + 2 : 1)});
        if (found == net_of_code.end())
            return;
        uint64_t value = 0;
        for (char digit : digits)
            value = value << 1 | (digit == '1');
        listener->change(listener, found->second, value);
    }
};

rtl_probe *rtl_probe_create(rtl *rtl)
{
    try {
        return new rtl_probe{rtl};
    } catch (const std::bad_alloc &) {
        return nullptr;
    }
}

void rtl_probe_destroy(rtl_probe *probe)
{
    delete probe;
}

const rtl_signal *rtl_probe_signals(const rtl_probe *probe, size_t *count)
{
    *count = probe->signals.size();
    return probe->signals.data();
}

void rtl_probe_sample(rtl_probe *probe, const rtl_inputs *inputs, rtl_listener *listener)
{
    rtl_settle(probe->rtl, *inputs);
    probe->file.text.clear();
    probe->trace->dump(probe->samples++);
    probe->trace->flush();

    for (std::string_view text = probe->file.text; !text.empty();) {
        size_t length = text.find('\n');
        if (text[0] == 'b' || text[0] == '0' || text[0] == '1')
            probe->read_change(text.substr(0, length), listener);
        text.remove_prefix(length == std::string_view::npos ? text.size() : length + 1);
    }
}
