// The built-in channel behind a wrapper that the environment can slow down or break, so that one
// build serves many tests. Each variable is a number, and 0 leaves the channel as it is.
`define FROM_ENVIRONMENT(name) $c32("atoi(getenv(\"", name, "\") ? getenv(\"", name, "\") : \"0\")")

module moody_channel (
    input  logic        clk_i,
    input  logic        rst_ni,
    input  logic        digic5_i,
    input  logic [ 7:0] reg_offset_i,
    input  logic        reg_write_i,
    input  logic [31:0] reg_wdata_i,
    input  logic        reg_read_i,
    output logic [31:0] reg_rdata_o,
    output logic        beat_valid_o,
    input  logic        beat_ready_i,
    output logic [31:0] beat_address_o,
    output logic [ 4:0] beat_bytes_o,
    output logic        beat_line_end_o,
    input  logic        drained_i,
    output logic        walking_o,
    output logic        busy_o,
    output logic        irq_o,
    output logic        spare_o
);

  // test_own_rtl.py has the same list.
  typedef enum int {
    SOUND, FINISH, STOP, ASSERTION, LOOP, DISPLAY, VALID_FOLLOWS_READY, VALID_AWAITS_READY,
    NO_RESET, INTERRUPT_FADES, HEEDS_EARLY_DRAIN, FATAL_AT_ONCE, SPIN
  } mood_e;

  int mood, rest_clocks, random_rest_clocks, start_clocks, fidget_clocks;
  initial begin
    mood               = `FROM_ENVIRONMENT("MOOD");
    rest_clocks        = `FROM_ENVIRONMENT("REST_CLOCKS");
    random_rest_clocks = `FROM_ENVIRONMENT("RANDOM_REST_CLOCKS");
    start_clocks       = `FROM_ENVIRONMENT("START_CLOCKS");
    fidget_clocks      = `FROM_ENVIRONMENT("FIDGET_CLOCKS");
    if (mood == FATAL_AT_ONCE) $fatal(1, "a bad parameter");
  end

  int rest_left, stalled_clocks, beats, interrupt_clocks;
  logic forgotten, saw_ready, drained_early;
  logic [95:0] wide;
  real fraction;

  logic inner_valid, inner_irq;
  logic [31:0] inner_address;
  wire is_open = rest_left == 0 && (mood != VALID_AWAITS_READY || saw_ready);
  wire taken = beat_valid_o && beat_ready_i;
  wire fidgets = fidget_clocks > 0 && stalled_clocks == fidget_clocks;

  edmac_channel inner (
      .beat_valid_o  (inner_valid),
      .beat_ready_i  (beat_ready_i && is_open),
      .beat_address_o(inner_address),
      .irq_o         (inner_irq),
      .drained_i     (drained_i || drained_early),
      .*
  );

  assign beat_valid_o = inner_valid && is_open && (mood != VALID_FOLLOWS_READY || beat_ready_i);
  assign beat_address_o = inner_address ^ {31'd0, fidgets};
  assign irq_o = inner_irq && (mood != INTERRUPT_FADES || interrupt_clocks < 20) || forgotten;
  assign spare_o = mood == LOOP && beats == 5 ? !spare_o : 1'b0;

  always_ff @(posedge clk_i) begin
    if (!busy_o) rest_left <= start_clocks;
    else if (taken) rest_left <= rest_clocks + $urandom_range(random_rest_clocks);
    else if (rest_left > 0) rest_left <= rest_left - 1;

    stalled_clocks <= beat_valid_o && !beat_ready_i ? stalled_clocks + 1 : 0;
    interrupt_clocks <= inner_irq ? interrupt_clocks + 1 : 0;
    beats <= rst_ni ? beats + {31'd0, taken} : 0;
    saw_ready <= busy_o && (saw_ready || beat_ready_i);
    drained_early <= mood == HEEDS_EARLY_DRAIN && walking_o && drained_i;
    wide <= {32'hffffffff, 32'hffffffff - beats, beats};
    fraction <= beats / 2.0;
    if (mood != NO_RESET) forgotten <= 0;

    if (rst_ni && taken && beats == 5) begin
      if (mood == FINISH) $finish;
      if (mood == STOP) $stop;
      if (mood == SPIN) $display("spinning");
      while (mood == SPIN) $c("sched_yield();");
      assert (mood != ASSERTION) else $error("five beats are enough");
      if (mood == DISPLAY) $display("beat five at %0d", $time);
      if (mood == DISPLAY) $fdisplay(32'h80000001, "on descriptor one");
    end
    // It holds only once the reset has cleared the random values.
    assert (beats >= 0);
  end

endmodule
