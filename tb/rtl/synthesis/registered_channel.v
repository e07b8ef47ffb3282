// A DIGIC 5 channel with a flip-flop on each port, so that the clock figure from place and route
// counts the paths into and out of the channel as well as those inside it.
`default_nettype none

module registered_channel (
    input  wire        clk_i,
    input  wire [44:0] inputs_i,
    output reg  [73:0] outputs_o
);

  reg  [44:0] inputs_q;
  wire [73:0] outputs_d;

  always @(posedge clk_i) begin
    inputs_q  <= inputs_i;
    outputs_o <= outputs_d;
  end

  edmac_channel channel (
      .clk_i          (clk_i),
      .digic5_i       (1'b1),
      .reg_wdata_i    (inputs_q[31:0]),
      .reg_offset_i   (inputs_q[39:32]),
      .reg_write_i    (inputs_q[40]),
      .reg_read_i     (inputs_q[41]),
      .beat_ready_i   (inputs_q[42]),
      .drained_i      (inputs_q[43]),
      .rst_ni         (inputs_q[44]),
      .reg_rdata_o    (outputs_d[31:0]),
      .beat_address_o (outputs_d[63:32]),
      .beat_bytes_o   (outputs_d[68:64]),
      .beat_valid_o   (outputs_d[69]),
      .beat_line_end_o(outputs_d[70]),
      .walking_o      (outputs_d[71]),
      .busy_o         (outputs_d[72]),
      .irq_o          (outputs_d[73])
  );

endmodule

`default_nettype wire
