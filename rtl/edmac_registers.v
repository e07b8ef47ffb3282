// The channel's register map: masks, sign extension, start, abort and the interrupt.
`default_nettype none

module edmac_registers (
    input  wire        clk_i,
    input  wire        rst_ni,
    input  wire        digic5_i,

    // Register port
    input  wire [ 7:0] reg_offset_i,
    input  wire        reg_write_i,
    input  wire [31:0] reg_wdata_i,
    input  wire        reg_read_i,
    output wire [31:0] reg_rdata_o,

    // Control and status
    output wire        start_o,
    output wire        abort_o,
    output wire        address_write_o,
    input  wire [31:0] pointer_i,
    input  wire        walking_i,
    input  wire        drained_i,
    output wire        busy_o,
    output wire        irq_o,

    // Mode and geometry; offsets are two's complement
    output wire [ 3:0] word_mask_o,
    output wire [15:0] xa_o,
    output wire [15:0] xb_o,
    output wire [12:0] xn_o,
    output wire [11:0] ya_o,
    output wire [14:0] yb_o,
    output wire [11:0] yn_o,
    output wire [18:0] off1a_o,
    output wire [18:0] off1b_o,
    output wire [31:0] off2a_o,
    output wire [31:0] off2b_o,
    output wire [31:0] off3_o
);

  localparam [7:0] CONTROL = 8'h00;
  localparam [7:0] FLAGS = 8'h04;
  localparam [7:0] ADDRESS = 8'h08;
  localparam [7:0] YN_XN = 8'h0C;
  localparam [7:0] YB_XB = 8'h10;
  localparam [7:0] YA_XA = 8'h14;
  localparam [7:0] OFF1B = 8'h18;
  localparam [7:0] OFF2B = 8'h1C;
  localparam [7:0] OFF1A = 8'h20;
  localparam [7:0] OFF2A = 8'h24;
  localparam [7:0] OFF3 = 8'h28;
  localparam [7:0] REASON = 8'h30;
  localparam [7:0] ABORT = 8'h34;
  localparam [7:0] UNKNOWN_40 = 8'h40;

  reg busy_q, aborting_q, reason_done_q, reason_abort_q;
  reg [31:0] flags_q, unknown_40_q, rdata_q;
  reg [3:0] word_mask_q;
  reg [15:0] xa_q, xb_q;
  reg [12:0] xn_q;
  reg [11:0] ya_q, yn_q;
  reg [14:0] yb_q;
  reg [18:0] off1a_q, off1b_q;
  reg [31:0] off2a_q, off2b_q, off3_q;

  // Offsets are stored sign-extended, so the walker is the same for every generation.
  function [18:0] short_offset_stored(input [18:1] value);
    short_offset_stored = {digic5_i ? value[18:17] : {2{value[16]}}, value[16:1], 1'b0};
  endfunction

  function [31:0] long_offset_stored(input [31:1] value);
    long_offset_stored = {digic5_i ? value[31:28] : {4{value[27]}}, value[27:1], 1'b0};
  endfunction

  function [31:0] short_offset_read(input [18:0] stored);
    short_offset_read = {13'd0, digic5_i ? stored[18:17] : 2'd0, stored[16:0]};
  endfunction

  function [31:0] long_offset_read(input [31:0] stored);
    long_offset_read = {digic5_i ? stored[31:28] : 4'd0, stored[27:0]};
  endfunction

  function [3:0] word_mask_of(input flag_30, input flag_12);
    if (digic5_i && flag_12) word_mask_of = flag_30 ? 4'd15 : 4'd7;
    else word_mask_of = flag_30 ? 4'd3 : 4'd1;
  endfunction

  assign start_o         = reg_write_i && !busy_q && reg_offset_i == CONTROL && reg_wdata_i[0];
  assign abort_o         = reg_write_i && busy_q && reg_offset_i == ABORT && &reg_wdata_i[1:0];
  assign address_write_o = reg_write_i && !busy_q && reg_offset_i == ADDRESS;

  assign reg_rdata_o     = rdata_q;
  assign busy_o          = busy_q;
  assign irq_o           = reason_done_q || reason_abort_q;
  assign word_mask_o     = word_mask_q;
  assign xa_o            = xa_q;
  assign xb_o            = xb_q;
  assign xn_o            = xn_q;
  assign ya_o            = ya_q;
  assign yb_o            = yb_q;
  assign yn_o            = yn_q;
  assign off1a_o         = off1a_q;
  assign off1b_o         = off1b_q;
  assign off2a_o         = off2a_q;
  assign off2b_o         = off2b_q;
  assign off3_o          = off3_q;

  always @(posedge clk_i) begin : writes
    if (!rst_ni) begin
      flags_q      <= 32'd0;
      word_mask_q  <= 4'd1;
      xa_q         <= 16'd0;
      xb_q         <= 16'd0;
      xn_q         <= 13'd0;
      ya_q         <= 12'd0;
      yb_q         <= 15'd0;
      yn_q         <= 12'd0;
      off1a_q      <= 19'd0;
      off1b_q      <= 19'd0;
      off2a_q      <= 32'd0;
      off2b_q      <= 32'd0;
      off3_q       <= 32'd0;
      unknown_40_q <= 32'd0;
    end else if (reg_write_i) begin
      if (reg_offset_i == UNKNOWN_40) unknown_40_q <= reg_wdata_i;
      if (!busy_q) begin
        case (reg_offset_i)
          FLAGS: begin
            flags_q     <= reg_wdata_i;
            word_mask_q <= word_mask_of(reg_wdata_i[30], reg_wdata_i[12]);
          end
          YN_XN: begin
            yn_q <= reg_wdata_i[27:16];
            xn_q <= reg_wdata_i[12:0];
          end
          YB_XB: begin
            yb_q <= reg_wdata_i[30:16];
            xb_q <= {reg_wdata_i[15:1], 1'b0};
          end
          YA_XA: begin
            ya_q <= reg_wdata_i[27:16];
            xa_q <= {digic5_i ? reg_wdata_i[15:13] : 3'd0, reg_wdata_i[12:0]};
          end
          OFF1A:   off1a_q <= short_offset_stored(reg_wdata_i[18:1]);
          OFF1B:   off1b_q <= short_offset_stored(reg_wdata_i[18:1]);
          OFF2A:   off2a_q <= long_offset_stored(reg_wdata_i[31:1]);
          OFF2B:   off2b_q <= long_offset_stored(reg_wdata_i[31:1]);
          OFF3:    off3_q <= long_offset_stored(reg_wdata_i[31:1]);
          default: ;
        endcase
      end
    end
  end

  always @(posedge clk_i) begin : reads
    if (!rst_ni) begin
      rdata_q <= 32'd0;
    end else if (reg_read_i) begin
      case (reg_offset_i)
        CONTROL:    rdata_q <= {31'd0, busy_q};
        FLAGS:      rdata_q <= flags_q;
        ADDRESS:    rdata_q <= pointer_i;
        YN_XN:      rdata_q <= {4'd0, yn_q, 3'd0, xn_q};
        YB_XB:      rdata_q <= {1'd0, yb_q, xb_q};
        YA_XA:      rdata_q <= {4'd0, ya_q, xa_q};
        OFF1A:      rdata_q <= short_offset_read(off1a_q);
        OFF1B:      rdata_q <= short_offset_read(off1b_q);
        OFF2A:      rdata_q <= long_offset_read(off2a_q);
        OFF2B:      rdata_q <= long_offset_read(off2b_q);
        OFF3:       rdata_q <= long_offset_read(off3_q);
        REASON:     rdata_q <= {27'd0, reason_abort_q, 2'd0, reason_done_q, 1'd0};
        UNKNOWN_40: rdata_q <= unknown_40_q;
        default:    rdata_q <= 32'd0;
      endcase
    end
  end

  always @(posedge clk_i) begin : status
    if (reg_read_i && reg_offset_i == REASON) begin
      reason_done_q  <= 1'b0;
      reason_abort_q <= 1'b0;
    end

    // Finishing comes after the clearing read, so that a reason is never lost to it.
    if (!busy_q) begin
      busy_q     <= start_o;
      aborting_q <= 1'b0;
    end else if (!walking_i && drained_i) begin
      busy_q <= 1'b0;
      if (aborting_q) reason_abort_q <= 1'b1;
      else reason_done_q <= 1'b1;
    end else if (abort_o) begin
      aborting_q <= 1'b1;
    end

    if (!rst_ni) begin
      busy_q         <= 1'b0;
      aborting_q     <= 1'b0;
      reason_done_q  <= 1'b0;
      reason_abort_q <= 1'b0;
    end
  end

endmodule

`default_nettype wire
