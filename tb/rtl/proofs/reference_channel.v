// What edmac_channel must do on each clock, written plainly: no pipeline and no narrow fields.
// Like the golden model, it keeps a line's start and an index into the line.
`default_nettype none

module reference_channel (
    input  wire        clk_i,
    input  wire        rst_ni,
    input  wire        digic5_i,
    input  wire [ 7:0] reg_offset_i,
    input  wire        reg_write_i,
    input  wire [31:0] reg_wdata_i,
    input  wire        reg_read_i,
    output reg  [31:0] reg_rdata_o,
    output wire        beat_valid_o,
    input  wire        beat_ready_i,
    output wire [31:0] beat_address_o,
    output wire [31:0] beat_bytes_o,
    output wire        beat_line_end_o,
    input  wire        drained_i,
    output wire        walking_o,
    output wire        busy_o,
    output wire        irq_o
);

  `include "phases.vh"

  reg [2:0] phase;
  reg [47:0] place;
  reg [31:0] line_address, done_bytes, reason;
  reg aborted;

  wire [351:0] geometry;
  wire [47:0] next_place;
  wire [31:0] mode, stored_rdata, line_bytes, line_offset;
  wire final_line;

  reference_registers registers (
      .clk_i     (clk_i),
      .rst_ni    (rst_ni),
      .digic5_i  (digic5_i),
      .busy_i    (busy_o),
      .offset_i  (reg_offset_i),
      .write_i   (reg_write_i),
      .wdata_i   (reg_wdata_i),
      .rdata_o   (stored_rdata),
      .mode_o    (mode),
      .geometry_o(geometry)
  );

  reference_line rules (
      .geometry_i  (geometry),
      .place_i     (place),
      .bytes_o     (line_bytes),
      .offset_o    (line_offset),
      .next_place_o(next_place),
      .final_o     (final_line),
      .exists_o    ()
  );

  wire [31:0] to_word_end = mode - (beat_address_o & (mode - 1));
  wire [31:0] to_line_end = line_bytes - done_bytes;

  assign beat_valid_o    = phase == WALKING && line_bytes != 0;
  assign beat_address_o  = line_address + done_bytes;
  assign beat_bytes_o    = to_word_end < to_line_end ? to_word_end : to_line_end;
  assign beat_line_end_o = beat_bytes_o == to_line_end;
  assign busy_o          = phase != IDLE;
  assign walking_o       = phase != IDLE && phase != DRAINING;
  assign irq_o           = reason != 0;

  wire [31:0] unread_reason = reg_read_i && reg_offset_i == 8'h30 ? 0 : reason;
  wire finishing = phase == DRAINING && drained_i;

  always @(posedge clk_i) begin
    if (reg_read_i) begin
      case (reg_offset_i)
        8'h00:   reg_rdata_o <= busy_o;
        8'h08:   reg_rdata_o <= beat_address_o;
        8'h30:   reg_rdata_o <= reason;
        default: reg_rdata_o <= stored_rdata;
      endcase
    end
    reason <= unread_reason | (!finishing ? 0 : aborted ? 32'h10 : 32'h02);

    case (phase)
      IDLE: begin
        if (reg_write_i && reg_offset_i == 8'h08) {line_address, done_bytes} <= {reg_wdata_i, 32'd0};
        if (reg_write_i && reg_offset_i == 8'h00 && reg_wdata_i[0]) begin
          phase        <= STARTED;
          place        <= 0;
          line_address <= beat_address_o;
          done_bytes   <= 0;
          aborted      <= 0;
        end
      end
      STARTED:  phase <= PRIMED;
      PRIMED:   phase <= WALKING;
      WALKING:
      if (beat_ready_i || line_bytes == 0) begin
        done_bytes <= done_bytes + beat_bytes_o;
        if (beat_line_end_o) begin
          line_address <= line_address + line_bytes + line_offset;
          done_bytes   <= 0;
          place        <= next_place;
          if (final_line) phase <= DRAINING;
        end
      end
      DRAINING: if (drained_i) phase <= IDLE;
    endcase

    if (busy_o && !finishing && reg_write_i && reg_offset_i == 8'h34 && (reg_wdata_i & 3) == 3) begin
      phase   <= DRAINING;
      aborted <= 1;
    end

    if (!rst_ni) begin
      phase <= IDLE;
      {line_address, done_bytes, reason, reg_rdata_o} <= 0;
    end
  end

endmodule

`default_nettype wire
