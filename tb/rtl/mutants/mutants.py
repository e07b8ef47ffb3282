"""Small faults for the RTL."""

from glitches import OUTPUT_BITS, glitch_of
from tools import RTL, verilog_in

# Each replaces a text that occurs exactly once in rtl/.
SLIPS = {
    # The line walker
    "off1a and off1b swapped": ("last_tile ? off1b_i : off1a_i", "last_tile ? off1a_i : off1b_i"),
    "off2a and off2b swapped": ("last_row ? off2b_i : off2a_i", "last_row ? off2a_i : off2b_i"),
    "xa and xb swapped": ("last_tile ? xb_i : xa_i", "last_tile ? xa_i : xb_i"),
    "off1 loses its sign": ("{13{off1[18]}}", "13'd0"),
    "off1 takes its sign from bit 17": ("{13{off1[18]}}", "{13{off1[17]}}"),
    "off3 only after the last row": ("else if (last_tile) offset_q",
                                     "else if (last_tile && last_row) offset_q"),
    "final off3 left out": ("offset_q <= off3_i", "offset_q <= last_row ? 32'd0 : off3_i"),
    "yb used in every row": ("last_row ? line_q == yb_i", "1'b1 ? line_q == yb_i"),
    "top bit of yb ignored": ("line_q == yb_i", "line_q[13:0] == yb_i[13:0]"),
    "top bit of ya ignored": ("{3'd0, ya_i}", "{4'd0, ya_i[10:0]}"),
    "top bit of xn ignored": ("tile_q == xn_i", "tile_q[11:0] == xn_i[11:0]"),
    "top bit of yn ignored": ("row_q == yn_i", "row_q[10:0] == yn_i[10:0]"),
    "one row too many": ("row_q == yn_i", "row_q == yn_i + 12'd1"),
    "later tiles start at line 1": ("last_line ? 15'd0", "last_line ? 15'd1"),
    "later rows start at tile 1": ("last_tile ? 13'd0", "last_tile ? 13'd1"),
    "row kept across a restart": ("row_q      <= 12'd0;", "if (!rst_ni) row_q <= 12'd0;"),
    "line kept across an abort": ("line_q     <= 15'd0;", "if (!rst_ni) line_q <= 15'd0;"),
    "walker ignores ready": ("if (line_ready_i) begin", "if (1'b1) begin"),
    "walker ignores abort": ("if (!rst_ni || abort_i)", "if (!rst_ni)"),
    "offered line survives an abort": ("valid_q    <= 1'b0;", "if (!rst_ni) valid_q <= 1'b0;"),
    "offered line is not walking": ("counting_q || valid_q", "counting_q"),

    # The beat splitter
    "splitter ignores ready": ("beat_ready_i || !beat_valid_o", "1'b1"),
    "empty line waits for ready": ("beat_ready_i || !beat_valid_o", "beat_ready_i"),
    "empty line gives a beat": ("active_q && left_bytes_q != 16'd0", "active_q"),
    "stall at a line end ignored": ("(step && line_end)", "line_end"),
    "count runs during a stall": ("end else if (step) begin\n      left", "end else begin\n left"),
    "alignment ignored": ("~pointer_q[3:0] & word_mask_i", "word_mask_i"),
    "address bit 0 ignored": ("~pointer_q[3:0] &", "{~pointer_q[3:1], 1'b1} &"),
    "line that fills its word goes on": ("<= room_bytes", "< room_bytes"),
    "top bit of the width ignored": ("left_bytes_q[15:5] == 11'd0", "left_bytes_q[14:5] == 10'd0"),
    "last beat is a whole word": ("line_end ? left_bytes_q[4:0] : room_bytes", "room_bytes"),
    "offset subtracted": ("left_bytes_q} + offset_q", "left_bytes_q} - offset_q"),
    "next line's offset used": ("left_bytes_q} + offset_q", "left_bytes_q} + line_offset_i"),
    "pointer stays unaligned": ("pointer_q | {28'd0", "pointer_q + {28'd0"),
    "pointer does not wrap": ("}) + 32'd1", "}) + {31'd0, ~&pointer_q[31:4]}"),
    "splitter ignores abort": ("if (abort_i) active_q <= 1'b0;", ""),
    "pointer not reset": ("pointer_q    <= 32'd0;", ""),

    # The registers and the top level
    "xb keeps bit 0": ("{reg_wdata_i[15:1], 1'b0}", "reg_wdata_i[15:0]"),
    "xa has 16 bits on DIGIC 4": ("digic5_i ? reg_wdata_i[15:13] : 3'd0", "reg_wdata_i[15:13]"),
    "xa has 13 bits on DIGIC 5": ("digic5_i ? reg_wdata_i[15:13] : 3'd0", "3'd0"),
    "yb has 12 bits": ("reg_wdata_i[30:16]", "{3'd0, reg_wdata_i[27:16]}"),
    "off1 unsigned on DIGIC 4": ("{2{value[16]}}", "2'd0"),
    "off2 unsigned on DIGIC 4": ("{4{value[27]}}", "4'd0"),
    "off2 has 28 bits on DIGIC 5": ("digic5_i ? value[31:28]", "1'b0 ? value[31:28]"),
    "off1 reads back its sign": ("digic5_i ? stored[18:17] : 2'd0", "stored[18:17]"),
    "off2 reads back its sign": ("digic5_i ? stored[31:28] : 4'd0", "stored[31:28]"),
    "wide modes on DIGIC 4": ("digic5_i && flag_12", "flag_12"),
    "8- and 16-byte modes swapped": ("4'd15 : 4'd7", "4'd7 : 4'd15"),
    "flag bit 29 picks the mode": ("(reg_wdata_i[30],", "(reg_wdata_i[29],"),
    "4-byte mode after reset": ("word_mask_q  <= 4'd1", "word_mask_q  <= 4'd3"),
    "any control write starts": (" && reg_wdata_i[0]", ""),
    "start accepted while busy": ("!busy_q && reg_offset_i == CONTROL", "reg_offset_i == CONTROL"),
    "half of the abort key is enough": ("&reg_wdata_i[1:0]", "|reg_wdata_i[1:0]"),
    "address written while busy": ("!busy_q && reg_offset_i == ADDRESS", "reg_offset_i == ADDRESS"),
    "geometry written while busy": ("if (!busy_q) begin\n        case", "begin\n        case"),
    "done before the data has drained": ("!walking_i && drained_i", "!walking_i"),
    "abort reported as done": ("if (aborting_q) reason", "if (1'b0) reason"),
    "abort remembered after a restart": ("aborting_q <= 1'b0;\n    end else", "\n    end else"),
    "done gives no interrupt": ("reason_done_q || reason_abort_q", "reason_abort_q"),
    "any read clears the reason": ("reg_read_i && reg_offset_i == REASON", "reg_read_i"),
    "read loses a new reason": ("else reason_done_q <= 1'b1",
                                "else reason_done_q <= !(reg_read_i && reg_offset_i == REASON)"),
    "last line is not walking": ("counting || splitting", "counting"),
}

GLITCHES = {f"{output} is wrong for one clock": output for output in OUTPUT_BITS}

FAULTS = [*SLIPS, *GLITCHES]

# Changes that no input can show, for the reason in the comment. The proof must still pass.
HARMLESS = {
    # An idle channel has nothing to stop.
    "abort accepted while idle": ("busy_q && reg_offset_i == ABORT", "reg_offset_i == ABORT"),
    # Every idle clock clears the flag, the one that starts the channel too.
    "aborting flag not reset": ("aborting_q     <= 1'b0;", ""),
    # The row counter never passes yn while it is in use.
    "last row found by >=": ("row_q == yn_i", "row_q >= yn_i"),
}


def changed_texts(name):
    texts = {path.name: path.read_text() for path in verilog_in(RTL)}
    if name in GLITCHES:
        return {**texts, "edmac_channel.v": glitch_of(GLITCHES[name], texts["edmac_channel.v"])}
    old, new = {**SLIPS, **HARMLESS}[name]
    places = sum(text.count(old) for text in texts.values())
    if places != 1:
        raise ValueError(f"mutant '{name}': rtl/ holds '{old}' {places} times, not once")
    return {file_name: text.replace(old, new) for file_name, text in texts.items()}


def write_mutant(name, folder):
    """Writes rtl/, with the named change, into `folder`."""
    folder.mkdir(exist_ok=True)
    for file_name, text in changed_texts(name).items():
        (folder / file_name).write_text(text)
    return folder
