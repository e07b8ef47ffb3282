// Walks rows, tiles and lines, and gives each line's width and the offset that follows it.
`default_nettype none

module edmac_line_walker (
    input  wire        clk_i,
    input  wire        rst_ni,
    input  wire        start_i,         // only while the splitter is empty, and so ready
    input  wire        abort_i,
    output wire        walking_o,

    // Geometry, steady during a walk
    input  wire [15:0] xa_i,
    input  wire [15:0] xb_i,
    input  wire [12:0] xn_i,
    input  wire [11:0] ya_i,
    input  wire [14:0] yb_i,
    input  wire [11:0] yn_i,
    input  wire [18:0] off1a_i,
    input  wire [18:0] off1b_i,
    input  wire [31:0] off2a_i,
    input  wire [31:0] off2b_i,
    input  wire [31:0] off3_i,

    // Lines
    output wire        line_valid_o,
    input  wire        line_ready_i,
    output wire [15:0] line_bytes_o,
    output wire [31:0] line_offset_o
);

  // The line that is being worked out, and the one before it, which is on offer
  reg         counting_q;
  reg  [11:0] row_q;
  reg  [12:0] tile_q;
  reg  [14:0] line_q;
  reg         valid_q;
  reg  [15:0] bytes_q;
  reg  [31:0] offset_q;

  assign walking_o     = counting_q || valid_q;
  assign line_valid_o  = valid_q;
  assign line_bytes_o  = bytes_q;
  assign line_offset_o = offset_q;

  // The comparisons sit inside the enable, where a simulator works them out once a line.
  always @(posedge clk_i) begin : walk
    reg last_row, last_tile, last_line;
    reg [18:0] off1;

    if (line_ready_i) begin
      last_row  = row_q == yn_i;
      last_tile = tile_q == xn_i;
      last_line = last_row ? line_q == yb_i : line_q == {3'd0, ya_i};
      off1      = last_tile ? off1b_i : off1a_i;

      valid_q <= counting_q;
      bytes_q <= last_tile ? xb_i : xa_i;
      if (!last_line) offset_q <= {{13{off1[18]}}, off1};
      else if (last_tile) offset_q <= off3_i;
      else offset_q <= last_row ? off2b_i : off2a_i;

      if (!counting_q) begin
        counting_q <= start_i;
        row_q      <= 12'd0;
        tile_q     <= 13'd0;
        line_q     <= 15'd0;
      end else begin
        line_q <= last_line ? 15'd0 : line_q + 15'd1;
        if (last_line) begin
          tile_q <= last_tile ? 13'd0 : tile_q + 13'd1;
          if (last_tile) begin
            row_q <= row_q + 12'd1;
            if (last_row) counting_q <= 1'b0;
          end
        end
      end
    end

    if (!rst_ni || abort_i) begin
      counting_q <= 1'b0;
      valid_q    <= 1'b0;
    end
  end

endmodule

`default_nettype wire
