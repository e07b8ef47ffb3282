// The transfer rules for one line: its width, the offset after it, and which line is next.
// A place is {row, tile, line}, 16 bits each, so that no count can overflow.
`default_nettype none

module reference_line (
    input  wire [351:0] geometry_i,
    input  wire [ 47:0] place_i,
    output wire [ 31:0] bytes_o,
    output reg  [ 31:0] offset_o,
    output reg  [ 47:0] next_place_o,
    output wire         final_o,       // no line follows
    output wire         exists_o       // the place is inside the grid
);

  wire [31:0] xa, xb, xn, ya, yb, yn, off1a, off1b, off2a, off2b, off3;
  wire [15:0] row, tile, line;
  assign {xa, xb, xn, ya, yb, yn, off1a, off1b, off2a, off2b, off3} = geometry_i;
  assign {row, tile, line} = place_i;

  wire last_row = row == yn;
  wire last_tile = tile == xn;
  wire [31:0] y = last_row ? yb : ya;
  wire last_line = line == y;

  assign bytes_o  = last_tile ? xb : xa;
  assign final_o  = last_row && last_tile && last_line;
  assign exists_o = row <= yn && tile <= xn && line <= y;

  always @* begin
    if (!last_line) offset_o = last_tile ? off1b : off1a;
    else if (!last_row) offset_o = last_tile ? off3 : off2a;
    else offset_o = last_tile ? off3 : off2b;

    if (!last_line) next_place_o = {row, tile, line + 16'd1};
    else if (!last_tile) next_place_o = {row, tile + 16'd1, 16'd0};
    else next_place_o = {row + 16'd1, 16'd0, 16'd0};
  end

endmodule

`default_nettype wire
