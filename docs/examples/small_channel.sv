// A channel for "Check your own RTL" (docs/own-rtl.md), with one bug left in on purpose.
// It is one state machine with no pipeline, so it pauses for a clock before each line.
module small_channel (
    input  logic        clk_i,
    input  logic        rst_ni,
    input  logic        digic5_i,
    input  logic [ 7:0] reg_offset_i,
    input  logic        reg_write_i,
    input  logic [31:0] reg_wdata_i,
    input  logic        reg_read_i,
    output logic [31:0] reg_rdata_o,
    output logic        beat_valid_o,
    input  logic        beat_ready_i,
    output logic [31:0] beat_address_o,
    output logic [ 4:0] beat_bytes_o,
    output logic        beat_line_end_o,
    input  logic        drained_i,
    output logic        walking_o,
    output logic        busy_o,
    output logic        irq_o
);

  localparam logic [1:0] IDLE = 0, LOAD = 1, SEND = 2, DRAIN = 3;

  logic [1:0] state;
  logic [15:0] left_bytes, row, tile, line;
  logic aborted;
  logic [31:0] flags, n, b, a, off1b, off2b, off1a, off2a, off3, reason, word_40;

  wire [31:0] short_mask = digic5_i ? 32'h0007fffe : 32'h0001fffe;
  wire [31:0] long_mask = digic5_i ? 32'hfffffffe : 32'h0ffffffe;

  // The top bit that a register keeps is its sign.
  function automatic [31:0] extended(input [31:0] value, input [31:0] mask);
    extended = (value & ~(mask >> 1) & ~32'd1) != 0 ? value | ~(mask | 32'd1) : value;
  endfunction

  wire last_row = row == n[31:16];
  wire last_tile = tile == n[15:0];
  wire last_line = line == (last_row ? b[31:16] : a[31:16]);
  wire [15:0] width = last_tile ? b[15:0] : a[15:0];
  wire [31:0] offset = last_line ? extended(last_tile ? off3 : last_row ? off2b : off2a, long_mask)
                                 : extended(last_tile ? off1b : off1a, short_mask);

  wire [4:0] mode = (flags[30] ? 5'd4 : 5'd2) << (digic5_i && flags[12] ? 2 : 0);
  wire [4:0] room = mode - (beat_address_o[4:0] & (mode - 5'd1));

  assign beat_valid_o = state == SEND;
  assign beat_line_end_o = left_bytes <= {11'd0, room};
  assign beat_bytes_o = beat_line_end_o ? left_bytes[4:0] : room;
  assign walking_o = state == LOAD || state == SEND;
  assign busy_o = state != IDLE;
  assign irq_o = reason != 0;

  wire taken = beat_valid_o && beat_ready_i;
  wire line_done = beat_valid_o && beat_line_end_o || state == LOAD && width == 0;
  wire start = reg_write_i && reg_offset_i == 8'h00 && reg_wdata_i[0];
  wire stop = reg_write_i && reg_offset_i == 8'h34 && reg_wdata_i[1:0] == 2'b11;

  always_ff @(posedge clk_i) begin : walk
    if (state == LOAD) {state, left_bytes} <= {SEND, width};
    if (taken) left_bytes <= left_bytes - {11'd0, beat_bytes_o};
    beat_address_o <= beat_address_o + (taken ? {27'd0, beat_bytes_o} : 0) + (line_done ? offset : 0);

    if (line_done) begin
      state <= last_line && last_tile && last_row ? DRAIN : LOAD;
      line  <= last_line ? 0 : line + 1;
      if (last_line) tile <= last_tile ? 0 : tile + 1;
      if (last_line && last_tile) row <= row + 1;
    end

    if (reg_read_i && reg_offset_i == 8'h30) reason <= 0;
    if (state == IDLE) begin
      {row, tile, line, aborted} <= 0;
      if (reg_write_i && reg_offset_i == 8'h08) beat_address_o <= reg_wdata_i;
      if (start) state <= LOAD;
    end else if (state == DRAIN && drained_i) begin
      state <= IDLE;
      if (aborted) reason[4] <= 1;
      else reason[1] <= 1;
    end else if (stop) begin
      {state, aborted} <= {DRAIN, 1'b1};
    end

    if (!rst_ni) {state, beat_address_o, reason} <= 0;
  end

  always_ff @(posedge clk_i) begin : registers
    if (reg_write_i && reg_offset_i == 8'h40) word_40 <= reg_wdata_i;
    if (reg_write_i && state == IDLE)
      case (reg_offset_i)
        8'h04:   flags <= reg_wdata_i;
        8'h0c:   n <= reg_wdata_i & 32'h0fff1fff;
        8'h10:   b <= reg_wdata_i & 32'h7ffffffe;
        8'h14:   a <= reg_wdata_i & (digic5_i ? 32'h0fffffff : 32'h0fff1fff);
        8'h18:   off1b <= reg_wdata_i & short_mask;
        8'h1c:   off2b <= reg_wdata_i & long_mask;
        8'h20:   off1a <= reg_wdata_i & short_mask;
        8'h24:   off2a <= reg_wdata_i & long_mask;
        8'h28:   off3 <= reg_wdata_i & long_mask;
        default: ;
      endcase

    if (reg_read_i)
      case (reg_offset_i)
        8'h00:   reg_rdata_o <= {31'd0, busy_o};
        8'h04:   reg_rdata_o <= flags;
        8'h08:   reg_rdata_o <= beat_address_o;
        8'h0c:   reg_rdata_o <= n;
        8'h10:   reg_rdata_o <= b;
        8'h14:   reg_rdata_o <= a;
        8'h18:   reg_rdata_o <= off1b;
        8'h1c:   reg_rdata_o <= off2b;
        8'h20:   reg_rdata_o <= off1a;
        8'h24:   reg_rdata_o <= off2a;
        8'h28:   reg_rdata_o <= off3;
        8'h30:   reg_rdata_o <= reason;
        8'h40:   reg_rdata_o <= word_40;
        default: reg_rdata_o <= 0;
      endcase

    if (!rst_ni) {flags, n, b, a, off1b, off2b, off1a, off2a, off3, word_40, reg_rdata_o} <= 0;
  end

endmodule
