// The claims about edmac_channel. Every input is free on every clock, with two exceptions:
// the first clock is a reset, and the generation strap does not change.
`default_nettype none

module channel_proof (
    input wire        clk_i,
    input wire        reset_i,
    input wire [ 7:0] reg_offset_i,
    input wire        reg_write_i,
    input wire [31:0] reg_wdata_i,
    input wire        reg_read_i,
    input wire        beat_ready_i,
    input wire        drained_i
);

  `include "phases.vh"

  (* anyconst *) reg digic5;
  reg was_reset = 0;
  always @(posedge clk_i) was_reset <= 1;
  wire rst_n = was_reset && !reset_i;

  wire [31:0] rdata, address, model_rdata, model_address, model_bytes;
  wire [4:0] beat_bytes;
  wire valid, line_end, walking, busy, irq;
  wire model_valid, model_line_end, model_walking, model_busy, model_irq;

  edmac_channel rtl (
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
      .beat_bytes_o   (beat_bytes),
      .beat_line_end_o(line_end),
      .drained_i      (drained_i),
      .walking_o      (walking),
      .busy_o         (busy),
      .irq_o          (irq)
  );

  reference_channel model (
      .clk_i          (clk_i),
      .rst_ni         (rst_n),
      .digic5_i       (digic5),
      .reg_offset_i   (reg_offset_i),
      .reg_write_i    (reg_write_i),
      .reg_wdata_i    (reg_wdata_i),
      .reg_read_i     (reg_read_i),
      .reg_rdata_o    (model_rdata),
      .beat_valid_o   (model_valid),
      .beat_ready_i   (beat_ready_i),
      .beat_address_o (model_address),
      .beat_bytes_o   (model_bytes),
      .beat_line_end_o(model_line_end),
      .drained_i      (drained_i),
      .walking_o      (model_walking),
      .busy_o         (model_busy),
      .irq_o          (model_irq)
  );

  `include "invariants.vh"

  wire stalled = valid && !beat_ready_i;
  wire aborting = busy && reg_write_i && reg_offset_i == 8'h34 && reg_wdata_i[1:0] == 3;
  wire waiting = busy && !walking && !drained_i;
  wire skippable = !reg_write_i && !reg_read_i && (stalled || waiting || !busy);

  // The outputs are a function of this, so a clock that leaves it alone can be left out of a run.
  wire [563:0] model_state = {
    \model.phase , \model.place , \model.line_address , \model.done_bytes , \model.aborted ,
    \model.geometry , \model.registers.word_04 , \model.registers.word_40 , model_rdata
  };

  always @* begin
    if (was_reset) begin
      status_is_exact : assert ({walking, busy, irq} == {model_walking, model_busy, model_irq});
      reads_are_exact : assert (rdata == model_rdata);
      pointer_is_exact : assert (address == model_address);
      valid_is_exact : assert (valid == model_valid);
      if (valid) begin
        beat_is_exact : assert (beat_bytes == model_bytes && line_end == model_line_end);
        beat_is_not_empty : assert (beat_bytes != 0);
        beat_stays_in_its_word : assert ((address & (mode - 1)) + beat_bytes <= mode);
      end
    end
  end

  // What held one clock ago
  reg was_stalled = 0, was_aborting = 0, was_stopped = 0, was_skippable = 0;
  reg [37:0] old_beat;
  reg [563:0] old_model_state;
  reg [31:0] old_reason;
  wire [37:0] beat = {line_end, beat_bytes, address};

  always @(posedge clk_i) begin
    was_stalled     <= rst_n && stalled && !aborting;
    was_aborting    <= rst_n && aborting;
    was_stopped     <= rst_n && busy && !walking;
    was_skippable   <= rst_n && skippable;
    old_beat        <= beat;
    old_model_state <= model_state;
    old_reason      <= \model.reason ;
  end

  always @* begin
    if (was_stalled) stalled_beat_is_stable : assert (valid && beat == old_beat);
    if (was_aborting) abort_stops_the_walk : assert (!walking && !valid);
    if (was_stopped) stopped_channel_stands_still : assert (!walking && address == old_beat[31:0]);
    if (was_skippable)
      skipped_clock_changes_nothing :
      assert (model_state == old_model_state && \model.reason == old_reason);
  end

  `include "covers.vh"

endmodule

`default_nettype wire
