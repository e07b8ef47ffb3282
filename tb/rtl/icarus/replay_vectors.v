// Plays +vectors=FILE (see make_vectors.c) into edmac_channel, as RTL or as a netlist.
// After each reset, every output must be known and as expected on every clock.
`default_nettype none

module replay_vectors;

  reg clk = 0;
  reg [5:0] controls;
  reg [7:0] offset;
  reg [31:0] wdata;

  wire rst_n, digic5, write, read, ready, drained;
  assign {rst_n, digic5, write, read, ready, drained} = controls;

  wire valid, line_end, walking, busy, irq;
  wire [31:0] address, rdata;
  wire [4:0] bytes;

  edmac_channel channel (
      .clk_i          (clk),
      .rst_ni         (rst_n),
      .digic5_i       (digic5),
      .reg_offset_i   (offset),
      .reg_write_i    (write),
      .reg_wdata_i    (wdata),
      .reg_read_i     (read),
      .reg_rdata_o    (rdata),
      .beat_valid_o   (valid),
      .beat_ready_i   (ready),
      .beat_address_o (address),
      .beat_bytes_o   (bytes),
      .beat_line_end_o(line_end),
      .drained_i      (drained),
      .walking_o      (walking),
      .busy_o         (busy),
      .irq_o          (irq)
  );

  reg [8*4096-1:0] path;
  reg [4:0] want_flags, want_bytes;
  reg [31:0] want_address, want_rdata;
  integer file, clocks = 0, beats = 0;

  task expect_port(input [8*16-1:0] name, input [31:0] got, input [31:0] want);
    if (got !== want) begin
      $display("FAIL on clock %0d: %0s is %0h, expected %0h", clocks, name, got, want);
      $finish(0);
    end
  endtask

  task check_outputs;
    begin
      expect_port("beat_valid_o", valid, want_flags[4]);
      expect_port("walking_o", walking, want_flags[2]);
      expect_port("busy_o", busy, want_flags[1]);
      expect_port("irq_o", irq, want_flags[0]);
      expect_port("beat_address_o", address, want_address);
      expect_port("reg_rdata_o", rdata, want_rdata);
      // Without a beat these two may hold anything, as long as it is known.
      expect_port("beat_bytes_o", valid ? bytes : bytes ^ bytes, want_bytes);
      expect_port("beat_line_end_o", line_end & valid | line_end ^ line_end, want_flags[3] & valid);
    end
  endtask

  initial begin
    file = $value$plusargs("vectors=%s", path) ? $fopen(path, "r") : 0;
    while ($fscanf(
        file, "%b %h %h %b %h %h %h\n",
        controls, offset, wdata, want_flags, want_address, want_bytes, want_rdata
    ) == 7) begin
      #1 if (rst_n) check_outputs;
      if (rst_n && valid && ready) beats = beats + 1;
      clk = 1;
      #1 clk = 0;
      clocks = clocks + 1;
    end
    $display("PASS: %0d clocks, %0d beats", clocks, beats);
    $finish(0);
  end

endmodule

`default_nettype wire
