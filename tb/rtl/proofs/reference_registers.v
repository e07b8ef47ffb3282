// The stored registers as the community's table gives them. Words are kept as written, and are
// masked and sign-extended when used; the RTL does both when it stores them.
`default_nettype none

module reference_registers (
    input  wire         clk_i,
    input  wire         rst_ni,
    input  wire         digic5_i,
    input  wire         busy_i,
    input  wire [  7:0] offset_i,
    input  wire         write_i,
    input  wire [ 31:0] wdata_i,
    output reg  [ 31:0] rdata_o,
    output reg  [ 31:0] mode_o,
    output wire [351:0] geometry_o
);

  reg [31:0] word_04, word_0c, word_10, word_14, word_18, word_1c, word_20, word_24, word_28;
  reg [31:0] word_40;

  always @(posedge clk_i) begin
    if (write_i && !busy_i) begin
      if (offset_i == 8'h04) word_04 <= wdata_i;
      if (offset_i == 8'h0C) word_0c <= wdata_i;
      if (offset_i == 8'h10) word_10 <= wdata_i;
      if (offset_i == 8'h14) word_14 <= wdata_i;
      if (offset_i == 8'h18) word_18 <= wdata_i;
      if (offset_i == 8'h1C) word_1c <= wdata_i;
      if (offset_i == 8'h20) word_20 <= wdata_i;
      if (offset_i == 8'h24) word_24 <= wdata_i;
      if (offset_i == 8'h28) word_28 <= wdata_i;
    end
    if (write_i && offset_i == 8'h40) word_40 <= wdata_i;
    if (!rst_ni) begin
      {word_04, word_0c, word_10, word_14, word_18} <= 0;
      {word_1c, word_20, word_24, word_28, word_40} <= 0;
    end
  end

  wire [31:0] short_mask = digic5_i ? 32'h0007FFFE : 32'h0001FFFE;
  wire [31:0] long_mask = digic5_i ? 32'hFFFFFFFE : 32'h0FFFFFFE;
  wire [31:0] yn_xn = word_0c & 32'h0FFF1FFF;
  wire [31:0] yb_xb = word_10 & 32'h7FFFFFFE;
  wire [31:0] ya_xa = word_14 & (digic5_i ? 32'h0FFFFFFF : 32'h0FFF1FFF);

  function [31:0] even_signed(input [31:0] word, input [5:0] bits);
    even_signed = $signed((word & ~32'd1) << (32 - bits)) >>> (32 - bits);
  endfunction

  wire [5:0] short_bits = digic5_i ? 19 : 17;
  wire [5:0] long_bits = digic5_i ? 32 : 28;

  assign geometry_o = {
    ya_xa & 32'hFFFF, yb_xb & 32'hFFFF, yn_xn & 32'hFFFF,
    ya_xa >> 16, yb_xb >> 16, yn_xn >> 16,
    even_signed(word_20, short_bits), even_signed(word_18, short_bits),
    even_signed(word_24, long_bits), even_signed(word_1c, long_bits),
    even_signed(word_28, long_bits)
  };

  always @* begin
    case ({word_04[30], word_04[12]})
      2'b11: mode_o = digic5_i ? 16 : 4;
      2'b01: mode_o = digic5_i ? 8 : 2;
      2'b10: mode_o = 4;
      2'b00: mode_o = 2;
    endcase

    case (offset_i)
      8'h04:   rdata_o = word_04;
      8'h0C:   rdata_o = yn_xn;
      8'h10:   rdata_o = yb_xb;
      8'h14:   rdata_o = ya_xa;
      8'h18:   rdata_o = word_18 & short_mask;
      8'h1C:   rdata_o = word_1c & long_mask;
      8'h20:   rdata_o = word_20 & short_mask;
      8'h24:   rdata_o = word_24 & long_mask;
      8'h28:   rdata_o = word_28 & long_mask;
      8'h40:   rdata_o = word_40;
      default: rdata_o = 0;
    endcase
  end

endmodule

`default_nettype wire
