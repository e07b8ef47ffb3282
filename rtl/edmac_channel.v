// One EDMAC channel: registers -> line walker -> beat splitter.
// It makes addresses only; whoever takes the beats moves the data. See docs/rtl.md.
`default_nettype none

module edmac_channel (
    input  wire        clk_i,
    input  wire        rst_ni,           // synchronous
    input  wire        digic5_i,         // strap: 1 for DIGIC 5, 0 for DIGIC 3 and 4

    // Register port. Read data follows one clock after reg_read_i.
    input  wire [ 7:0] reg_offset_i,
    input  wire        reg_write_i,
    input  wire [31:0] reg_wdata_i,
    input  wire        reg_read_i,
    output wire [31:0] reg_rdata_o,

    // Beats
    output wire        beat_valid_o,
    input  wire        beat_ready_i,
    output wire [31:0] beat_address_o,
    output wire [ 4:0] beat_bytes_o,
    output wire        beat_line_end_o,

    // Completion
    input  wire        drained_i,        // the data of every accepted beat has been moved
    output wire        walking_o,        // more beats may come
    output wire        busy_o,
    output wire        irq_o
);

  wire start, abort, address_write;
  wire [3:0] word_mask;
  wire [15:0] xa, xb;
  wire [12:0] xn;
  wire [11:0] ya, yn;
  wire [14:0] yb;
  wire [18:0] off1a, off1b;
  wire [31:0] off2a, off2b, off3;

  wire line_valid, line_ready, counting, splitting;
  wire [15:0] line_bytes;
  wire [31:0] line_offset;

  assign walking_o = counting || splitting;

  edmac_registers registers (
      .clk_i          (clk_i),
      .rst_ni         (rst_ni),
      .digic5_i       (digic5_i),
      .reg_offset_i   (reg_offset_i),
      .reg_write_i    (reg_write_i),
      .reg_wdata_i    (reg_wdata_i),
      .reg_read_i     (reg_read_i),
      .reg_rdata_o    (reg_rdata_o),
      .start_o        (start),
      .abort_o        (abort),
      .address_write_o(address_write),
      .pointer_i      (beat_address_o),
      .walking_i      (walking_o),
      .drained_i      (drained_i),
      .busy_o         (busy_o),
      .irq_o          (irq_o),
      .word_mask_o    (word_mask),
      .xa_o           (xa),
      .xb_o           (xb),
      .xn_o           (xn),
      .ya_o           (ya),
      .yb_o           (yb),
      .yn_o           (yn),
      .off1a_o        (off1a),
      .off1b_o        (off1b),
      .off2a_o        (off2a),
      .off2b_o        (off2b),
      .off3_o         (off3)
  );

  edmac_line_walker walker (
      .clk_i        (clk_i),
      .rst_ni       (rst_ni),
      .start_i      (start),
      .abort_i      (abort),
      .walking_o    (counting),
      .xa_i         (xa),
      .xb_i         (xb),
      .xn_i         (xn),
      .ya_i         (ya),
      .yb_i         (yb),
      .yn_i         (yn),
      .off1a_i      (off1a),
      .off1b_i      (off1b),
      .off2a_i      (off2a),
      .off2b_i      (off2b),
      .off3_i       (off3),
      .line_valid_o (line_valid),
      .line_ready_i (line_ready),
      .line_bytes_o (line_bytes),
      .line_offset_o(line_offset)
  );

  edmac_beat_splitter splitter (
      .clk_i          (clk_i),
      .rst_ni         (rst_ni),
      .abort_i        (abort),
      .address_write_i(address_write),
      .address_i      (reg_wdata_i),
      .word_mask_i    (word_mask),
      .active_o       (splitting),
      .line_valid_i   (line_valid),
      .line_ready_o   (line_ready),
      .line_bytes_i   (line_bytes),
      .line_offset_i  (line_offset),
      .beat_valid_o   (beat_valid_o),
      .beat_ready_i   (beat_ready_i),
      .beat_address_o (beat_address_o),
      .beat_bytes_o   (beat_bytes_o),
      .beat_line_end_o(beat_line_end_o)
  );

endmodule

`default_nettype wire
