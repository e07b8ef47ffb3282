"""Makes one output of the channel wrong for one clock, and leaves the channel's state alone.

As a program it writes a top module whose glitch the environment picks, so that one build of
edmacsim serves all of them.   usage: glitches.py rtl/edmac_channel.v OUTPUT.v
"""

import re
import sys
from pathlib import Path

OUTPUT_BITS = {
    "irq_o": 1, "busy_o": 1, "walking_o": 1, "beat_valid_o": 1, "beat_line_end_o": 1,
    "beat_bytes_o": 5, "beat_address_o": 32, "reg_rdata_o": 32,
}
RARE_ADDRESS = 0x08000130


def with_glitch(top, trigger, is_chosen, declarations=""):
    """Flips bit 0 of each output that is_chosen(output), on the first beat that meets `trigger`."""
    ports, body = top.split("\n);\n", 1)
    body = re.sub(rf"(?<![.\w])({'|'.join(OUTPUT_BITS)})\b", r"sound_\1", body)
    lines = [declarations]
    lines += [f"wire [{bits - 1}:0] sound_{name};" for name, bits in OUTPUT_BITS.items()]
    lines += ["reg spent_q;",
              f"wire glitch = !spent_q && sound_beat_valid_o && {trigger};",
              "always @(posedge clk_i) spent_q <= rst_ni && (spent_q || glitch);"]
    lines += [f"assign {name} = sound_{name} ^ "
              f"(glitch && {is_chosen(name)} ? {bits}'d1 : {bits}'d0);"
              for name, bits in OUTPUT_BITS.items()]
    return "\n".join([ports, ");", *lines, body])


def glitch_of(output, top):
    """At an address that every kind of test reaches soon."""
    return with_glitch(top, "sound_beat_address_o[5:0] == 6'h30",
                       lambda name: f"1'b{name == output:d}")


def glitch_from_environment(top):
    """$GLITCH counts the outputs from 1. With 0 the channel is sound."""
    return with_glitch(top, f"sound_beat_address_o == 32'h{RARE_ADDRESS:08x}",
                       lambda name: f"chosen == {list(OUTPUT_BITS).index(name) + 1}",
                       'integer chosen; '
                       r'initial chosen = $c32("atoi(getenv(\"GLITCH\") ?: \"0\")");')


if __name__ == "__main__":
    Path(sys.argv[2]).write_text(glitch_from_environment(Path(sys.argv[1]).read_text()))
