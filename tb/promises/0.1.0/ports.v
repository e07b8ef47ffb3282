// A design that uses the channel through the ports of release 0.1.0.
`default_nettype none

module ports (
    input  wire        clk_i, rst_ni, digic5_i, reg_write_i, reg_read_i, beat_ready_i, drained_i,
    input  wire [ 7:0] reg_offset_i,
    input  wire [31:0] reg_wdata_i,
    output wire [31:0] reg_rdata_o, beat_address_o,
    output wire [ 4:0] beat_bytes_o,
    output wire        beat_valid_o, beat_line_end_o, walking_o, busy_o, irq_o
);

  edmac_channel channel (
      .clk_i          (clk_i),
      .rst_ni         (rst_ni),
      .digic5_i       (digic5_i),
      .reg_offset_i   (reg_offset_i),
      .reg_write_i    (reg_write_i),
      .reg_wdata_i    (reg_wdata_i),
      .reg_read_i     (reg_read_i),
      .reg_rdata_o    (reg_rdata_o),
      .beat_valid_o   (beat_valid_o),
      .beat_ready_i   (beat_ready_i),
      .beat_address_o (beat_address_o),
      .beat_bytes_o   (beat_bytes_o),
      .beat_line_end_o(beat_line_end_o),
      .drained_i      (drained_i),
      .walking_o      (walking_o),
      .busy_o         (busy_o),
      .irq_o          (irq_o)
  );

endmodule
