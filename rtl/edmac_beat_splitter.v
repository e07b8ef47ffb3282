// Cuts lines into beats that stay within one aligned word. Holds the channel's live pointer.
// Nothing changes while a beat is stalled, so a simulator may skip those clocks.
`default_nettype none

module edmac_beat_splitter (
    input  wire        clk_i,
    input  wire        rst_ni,
    input  wire        abort_i,
    input  wire        address_write_i,  // only while no line is held
    input  wire [31:0] address_i,
    input  wire [ 3:0] word_mask_i,      // bytes per word, less one
    output wire        active_o,

    // Lines
    input  wire        line_valid_i,
    output wire        line_ready_o,
    input  wire [15:0] line_bytes_i,
    input  wire [31:0] line_offset_i,

    // Beats
    output wire        beat_valid_o,
    input  wire        beat_ready_i,
    output wire [31:0] beat_address_o,
    output wire [ 4:0] beat_bytes_o,
    output wire        beat_line_end_o
);

  reg         active_q;
  reg  [31:0] pointer_q;
  reg  [15:0] left_bytes_q;
  reg  [31:0] offset_q;

  wire [ 4:0] room_bytes = {1'b0, ~pointer_q[3:0] & word_mask_i} + 5'd1;
  wire        line_end = left_bytes_q[15:5] == 11'd0 && left_bytes_q[4:0] <= room_bytes;

  assign active_o        = active_q;
  assign beat_valid_o    = active_q && left_bytes_q != 16'd0;
  assign beat_address_o  = pointer_q;
  assign beat_bytes_o    = line_end ? left_bytes_q[4:0] : room_bytes;
  assign beat_line_end_o = line_end;

  // An empty line has no beat to wait for, but takes a clock to apply its offset.
  wire step = beat_ready_i || !beat_valid_o;
  assign line_ready_o = !active_q || (step && line_end);

  always @(posedge clk_i) begin
    if (!active_q) begin
      if (address_write_i) pointer_q <= address_i;
    end else if (step) begin
      if (line_end) pointer_q <= pointer_q + {16'd0, left_bytes_q} + offset_q;
      else pointer_q <= (pointer_q | {28'd0, word_mask_i}) + 32'd1;
    end

    if (line_ready_o) begin
      active_q     <= line_valid_i;
      left_bytes_q <= line_bytes_i;
      offset_q     <= line_offset_i;
    end else if (step) begin
      left_bytes_q <= left_bytes_q - {11'd0, room_bytes};
    end

    if (abort_i) active_q <= 1'b0;
    if (!rst_ni) begin
      active_q     <= 1'b0;
      pointer_q    <= 32'd0;
      left_bytes_q <= 16'd0;
    end
  end

endmodule

`default_nettype wire
