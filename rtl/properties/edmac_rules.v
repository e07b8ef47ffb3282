// The handshake, abort and interrupt rules of a channel, for a formal tool. They name ports only,
// so they hold for any design. They do not say where the beats go: `edmacsim verify` checks that.
// docs/own-rtl.md has the commands. Define EDMAC_TOP if the design is not called edmac_channel.
`default_nettype none

`ifndef EDMAC_TOP
`define EDMAC_TOP edmac_channel
`endif

// Every input is free on every clock. The first clock starts a reset, and a reset lasts three.
module edmac_rules (
    input wire        clk_i,
    input wire        reset_i,
    input wire [ 7:0] reg_offset_i,
    input wire        reg_write_i,
    input wire [31:0] reg_wdata_i,
    input wire        reg_read_i,
    input wire        beat_ready_i,
    input wire        drained_i
);

  localparam [7:0] CONTROL = 8'h00, FLAGS = 8'h04, ADDRESS = 8'h08, REASON = 8'h30, ABORT = 8'h34;

  (* anyconst *) reg digic5;
  reg [2:0] resetting = 3'b111;
  always @(posedge clk_i) resetting <= reset_i ? 3'b111 : resetting >> 1;
  wire rst_n = !resetting[0];

  wire [31:0] rdata, address;
  wire [4:0] bytes;
  wire valid, line_end, walking, busy, irq;

  `EDMAC_TOP channel (
      .clk_i          (clk_i),
      .rst_ni         (rst_n),
      .digic5_i       (digic5),
      .reg_offset_i   (reg_offset_i),
      .reg_write_i    (reg_write_i),
      .reg_wdata_i    (reg_wdata_i),
      .reg_read_i     (reg_read_i),
      .reg_rdata_o    (rdata),
      .beat_valid_o   (valid),
      .beat_ready_i   (beat_ready_i),
      .beat_address_o (address),
      .beat_bytes_o   (bytes),
      .beat_line_end_o(line_end),
      .drained_i      (drained_i),
      .walking_o      (walking),
      .busy_o         (busy),
      .irq_o          (irq)
  );

  // What happens on this clock
  wire idle_write = !busy && reg_write_i;
  wire starts = idle_write && reg_offset_i == CONTROL && reg_wdata_i[0];
  wire finishes = busy && !walking && drained_i;
  wire aborts = busy && reg_write_i && reg_offset_i == ABORT && reg_wdata_i[1:0] == 2'b11;
  wire reads_reason = reg_read_i && reg_offset_i == REASON;

  // What the ports have shown so far
  reg aborted, reason_done, reason_abort;
  reg [4:0] mode;
  always @(posedge clk_i) begin
    aborted <= busy && (aborted || aborts);
    reason_done <= rst_n && (reason_done && !reads_reason || finishes && !aborted);
    reason_abort <= rst_n && (reason_abort && !reads_reason || finishes && aborted);
    if (!rst_n) mode <= 5'd2;
    else if (idle_write && reg_offset_i == FLAGS)
      mode <= (reg_wdata_i[30] ? 5'd4 : 5'd2) << (digic5 && reg_wdata_i[12] ? 2 : 0);
  end

  // What held one clock ago
  reg was_running, was_busy, was_walking, was_stalled, started, finished, just_aborted;
  reg was_read, reason_was_read, address_was_written, old_line_end;
  reg [4:0] old_bytes;
  reg [31:0] old_address, old_rdata, old_reason;
  always @(posedge clk_i) begin
    {was_running, was_busy, was_walking} <= {rst_n, busy, walking};
    {started, finished, just_aborted} <= {starts, finishes, aborts};
    {was_read, reason_was_read} <= {reg_read_i, reads_reason};
    {old_address, old_bytes, old_line_end, old_rdata} <= {address, bytes, line_end, rdata};
    was_stalled <= valid && !beat_ready_i;
    address_was_written <= idle_write && reg_offset_i == ADDRESS;
    old_reason <= {27'd0, reason_abort, 2'd0, reason_done, 1'd0};
  end

  always @* begin
    if (rst_n && !was_running)
      reset_clears_the_outputs : assert ({valid, walking, busy, irq, address, rdata} == 0);

    if (rst_n && was_running) begin
      // The handshake
      if (valid) beat_needs_a_walk : assert (walking);
      if (valid) beat_is_not_empty : assert (bytes != 0);
      if (valid) beat_stays_in_its_word : assert ((address & (mode - 1)) + bytes <= mode);
      if (was_stalled && !just_aborted)
        stalled_beat_is_stable :
        assert (valid && {address, bytes, line_end} == {old_address, old_bytes, old_line_end});

      // Start and abort
      if (walking) walk_needs_busy : assert (busy);
      if (!was_walking) walk_begins_with_a_start : assert (walking == started);
      if (just_aborted) abort_stops_the_walk : assert (!walking);
      if (!was_walking && !address_was_written)
        pointer_rests_outside_a_walk : assert (address == old_address);
      if (was_stalled) stalled_beat_is_not_counted : assert (address == old_address);

      // Completion and the interrupt
      busy_lasts_until_drained : assert (busy == (started || was_busy && !finished));
      interrupt_follows_the_reason : assert (irq == (reason_done || reason_abort));
      if (reason_was_read) reason_is_done_or_abort : assert (rdata == old_reason);
      if (!was_read) read_data_is_held : assert (rdata == old_rdata);
    end
  end

endmodule

`default_nettype wire
