// How the RTL's state follows from the reference's. These are proved, not assumed, and they make
// the claims inductive. Yosys joins each hierconn wire to the inner signal of the same name.

(* hierconn *) wire [2:0] \model.phase ;
(* hierconn *) wire [47:0] \model.place ;
(* hierconn *) wire [351:0] \model.geometry ;
(* hierconn *) wire [31:0] \model.line_address , \model.done_bytes , \model.reason , \model.mode ;
(* hierconn *) wire [31:0] \model.registers.word_04 , \model.registers.word_40 ;
(* hierconn *) wire \model.aborted ;

(* hierconn *) wire [15:0] \rtl.xa , \rtl.xb ;
(* hierconn *) wire [12:0] \rtl.xn , \rtl.walker.tile_q ;
(* hierconn *) wire [11:0] \rtl.ya , \rtl.yn , \rtl.walker.row_q ;
(* hierconn *) wire [14:0] \rtl.yb , \rtl.walker.line_q ;
(* hierconn *) wire [18:0] \rtl.off1a , \rtl.off1b ;
(* hierconn *) wire [31:0] \rtl.off2a , \rtl.off2b , \rtl.off3 ;
(* hierconn *) wire [3:0] \rtl.word_mask ;
(* hierconn *) wire [31:0] \rtl.registers.flags_q , \rtl.registers.unknown_40_q ;
(* hierconn *) wire \rtl.registers.aborting_q ;
(* hierconn *) wire \rtl.registers.reason_done_q , \rtl.registers.reason_abort_q ;
(* hierconn *) wire \rtl.walker.counting_q , \rtl.walker.valid_q , \rtl.splitter.active_q ;
(* hierconn *) wire [15:0] \rtl.walker.bytes_q , \rtl.splitter.left_bytes_q ;
(* hierconn *) wire [31:0] \rtl.walker.offset_q , \rtl.splitter.offset_q ;

wire [2:0] phase = \model.phase ;
wire [31:0] mode = \model.mode ;

// Line 0 is the reference's. The RTL's pipeline also holds the two after it.
wire [47:0] place[0:3];
wire [31:0] bytes[0:2], offset[0:2];
wire [2:0] is_final, exists;
assign place[0] = \model.place ;

genvar ahead;
for (ahead = 0; ahead < 3; ahead = ahead + 1) begin : lines
  reference_line rules (
      .geometry_i  (\model.geometry ),
      .place_i     (place[ahead]),
      .bytes_o     (bytes[ahead]),
      .offset_o    (offset[ahead]),
      .next_place_o(place[ahead+1]),
      .final_o     (is_final[ahead]),
      .exists_o    (exists[ahead])
  );
end

wire [351:0] rtl_geometry = {
  16'd0, \rtl.xa , 16'd0, \rtl.xb , 19'd0, \rtl.xn ,
  20'd0, \rtl.ya , 17'd0, \rtl.yb , 20'd0, \rtl.yn ,
  {13{\rtl.off1a [18]}}, \rtl.off1a , {13{\rtl.off1b [18]}}, \rtl.off1b ,
  \rtl.off2a , \rtl.off2b , \rtl.off3
};
wire [47:0] counters = {
  4'd0, \rtl.walker.row_q , 3'd0, \rtl.walker.tile_q , 1'd0, \rtl.walker.line_q
};
wire [2:0] stages = {\rtl.walker.counting_q , \rtl.walker.valid_q , \rtl.splitter.active_q };
wire [63:0] offered = {16'd0, \rtl.walker.bytes_q , \rtl.walker.offset_q };

always @* begin
  if (was_reset) begin
    fields_are_masked_and_signed : assert (rtl_geometry == \model.geometry );
    mode_follows_flags : assert (\rtl.word_mask == mode - 1);
    flags_are_kept : assert (\rtl.registers.flags_q == \model.registers.word_04 );
    word_40_is_kept : assert (\rtl.registers.unknown_40_q == \model.registers.word_40 );
    reasons_agree :
    assert (\model.reason == {\rtl.registers.reason_abort_q , 2'd0, \rtl.registers.reason_done_q , 1'd0});
    phase_is_known : assert (phase <= DRAINING);

    if (phase != IDLE) abort_is_remembered : assert (\rtl.registers.aborting_q == \model.aborted );
    if (phase == IDLE || phase == DRAINING) pipeline_is_empty : assert (stages == 0);
    if (phase == STARTED || phase == PRIMED)
      walk_begins_at_the_origin : assert (place[0] == 0 && \model.done_bytes == 0);
    if (phase == STARTED) counters_begin_at_the_origin : assert (stages == 3'b100 && counters == 0);

    if (phase == PRIMED) begin
      pipeline_fills : assert (stages == {!is_final[0], 2'b10});
      first_line_is_offered : assert (offered == {bytes[0], offset[0]});
      if (stages[2]) counters_are_one_ahead : assert (counters == place[1]);
    end

    if (phase == WALKING) begin
      line_is_in_the_grid : assert (exists[0]);
      index_is_in_the_line : assert (\model.done_bytes < bytes[0] || \model.done_bytes == 0);
      pipeline_is_full : assert (stages == {is_final[1:0] == 0, !is_final[0], 1'b1});
      bytes_left_agree : assert (\rtl.splitter.left_bytes_q == bytes[0] - \model.done_bytes );
      offsets_agree : assert (\rtl.splitter.offset_q == offset[0]);
      if (stages[1]) next_line_is_offered : assert (offered == {bytes[1], offset[1]});
      if (stages[2]) counters_are_two_ahead : assert (counters == place[2]);
    end
  end
end
