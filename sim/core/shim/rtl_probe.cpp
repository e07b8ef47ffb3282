/*
 * Verilator traces one model, in the order of time, to a file. A waveform needs many models and
 * the C side in one file, so the probe takes that file's place and reads the VCD text as it comes.
 * This needs only Verilator's public interface.
 */
#include "sim/core/shim/rtl_probe.h"

#include <algorithm>
#include <deque>
#include <new>
#include <sstream>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "sim/core/shim/vcd_text.h"

namespace
{

/* Above the channel's own scope there is only Verilator's wrapper, which repeats its ports. */
constexpr size_t CHANNEL_DEPTH = 2;
constexpr unsigned WHOLE_BITS_MAX = 63;
constexpr unsigned SLICE_BITS = 32;

/* Where a channel's VCD text comes from. Each text lasts until the next call. */
struct Source {
    virtual ~Source() = default;
    virtual std::string_view header() = 0;
    virtual std::string_view changes(const rtl_inputs &inputs) = 0;
};

struct BuiltInSource final : Source {
    struct rtl *rtl;
    VcdText file;
    std::unique_ptr<VerilatedVcdC> trace;
    uint64_t samples = 0;

    explicit BuiltInSource(struct rtl *traced) : rtl{traced}, trace{rtl_open_trace(traced, &file)}
    {
    }
    std::string_view header() override
    {
        trace->flush();
        return file.text;
    }
    std::string_view changes(const rtl_inputs &inputs) override
    {
        rtl_settle(rtl, inputs);
        file.text.clear();
        trace->dump(samples++);
        trace->flush();
        return file.text;
    }
};

struct DesignSource final : Source {
    const design_functions *functions;
    design_model *model;

    DesignSource(const design_functions *table, design_model *traced)
        : functions{table}, model{traced}
    {
    }
    std::string_view header() override
    {
        const char *text = functions->trace_header(model);
        if (!text)
            throw std::bad_alloc{};
        return text;
    }
    std::string_view changes(const rtl_inputs &inputs) override
    {
        const char *text = functions->trace_changes(model, &inputs);
        return text ? text : "";
    }
};

} // namespace

struct rtl_probe {
    std::unique_ptr<Source> source;
    std::deque<std::string> paths;
    std::vector<rtl_signal> signals;
    std::unordered_map<std::string, unsigned> net_of_code; /* that of its lowest slice */
    unsigned net_count = 0;

    explicit rtl_probe(std::unique_ptr<Source> from) : source{std::move(from)}
    {
        read_header();
    }

    void add_slices(const std::string &path, unsigned bits, unsigned net)
    {
        for (unsigned low = 0; low < bits; low += SLICE_BITS) {
            unsigned width = std::min(SLICE_BITS, bits - low);
            paths.push_back(path + '_' + std::to_string(low + width - 1) + '_' +
                            std::to_string(low));
            signals.push_back({paths.back().c_str(), width, net++});
        }
    }

    void declare(const std::vector<std::string> &scopes, std::istream &words)
    {
        std::string type, code, name, path;
        unsigned bits = 0;
        words >> type >> bits >> code >> name;
        if (type == "real")
            return;
        for (size_t depth = CHANNEL_DEPTH; depth < scopes.size(); depth++)
            path += scopes[depth] + '.';
        auto [place, is_new] = net_of_code.emplace(code, net_count);
        size_t count_before = signals.size();
        if (bits > WHOLE_BITS_MAX)
            add_slices(path + name, bits, place->second);
        else
            signals.push_back({paths.emplace_back(path + name).c_str(), bits, place->second});
        if (is_new)
            net_count += static_cast<unsigned>(signals.size() - count_before);
    }

    void read_header()
    {
        std::istringstream lines{std::string{source->header()}};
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

    /* "1CODE" for a bit, or "b0101 CODE". Verilator writes every digit, leading zeros too. */
    void read_change(std::string_view line, rtl_listener *listener) const
    {
        bool is_vector = line[0] == 'b';
        std::string_view digits =
            is_vector ? line.substr(1, line.find(' ') - 1) : line.substr(0, 1);
        auto found = net_of_code.find(std::string{line.substr(is_vector ? digits.size() + 2 : 1)});
        if (found == net_of_code.end())
            return;
        size_t slice_bits = digits.size() > WHOLE_BITS_MAX ? SLICE_BITS : WHOLE_BITS_MAX;
        for (unsigned net = found->second; !digits.empty(); net++) {
            size_t width = std::min(slice_bits, digits.size());
            uint64_t value = 0;
            for (char digit : digits.substr(digits.size() - width))
                value = value << 1 | (digit == '1');
            listener->change(listener, net, value);
            digits.remove_suffix(width);
        }
    }
};

rtl_probe *rtl_probe_create(rtl *rtl)
{
    try {
        return new rtl_probe{std::make_unique<BuiltInSource>(rtl)};
    } catch (const std::bad_alloc &) {
        return nullptr;
    }
}

rtl_probe *rtl_probe_of_design(const design_functions *functions, design_model *model)
{
    try {
        return new rtl_probe{std::make_unique<DesignSource>(functions, model)};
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
    for (std::string_view text = probe->source->changes(*inputs); !text.empty();) {
        size_t length = text.find('\n');
        if (text[0] == 'b' || text[0] == '0' || text[0] == '1')
            probe->read_change(text.substr(0, length), listener);
        text.remove_prefix(length == std::string_view::npos ? text.size() : length + 1);
    }
}
