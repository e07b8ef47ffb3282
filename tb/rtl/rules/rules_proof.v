// The rules that users get, on the built-in RTL. They name ports only, so they are not inductive by
// themselves. These further claims tie what the rules remember to the RTL's state.
`default_nettype none

module rules_proof (
    input wire        clk_i,
    input wire        reset_i,
    input wire [ 7:0] reg_offset_i,
    input wire        reg_write_i,
    input wire [31:0] reg_wdata_i,
    input wire        reg_read_i,
    input wire        beat_ready_i,
    input wire        drained_i
);

  edmac_rules rules (.*);

  (* hierconn *) wire \rules.rst_n , \rules.busy , \rules.aborted ;
  (* hierconn *) wire \rules.reason_done , \rules.reason_abort ;
  (* hierconn *) wire [4:0] \rules.mode ;
  (* hierconn *) wire [3:0] \rules.channel.word_mask ;
  (* hierconn *) wire \rules.channel.registers.aborting_q ;
  (* hierconn *) wire \rules.channel.registers.reason_done_q ;
  (* hierconn *) wire \rules.channel.registers.reason_abort_q ;

  always @* begin
    if (\rules.rst_n ) begin
      done_agrees : assert (\rules.reason_done == \rules.channel.registers.reason_done_q );
      abort_agrees : assert (\rules.reason_abort == \rules.channel.registers.reason_abort_q );
      mode_agrees : assert (\rules.mode == \rules.channel.word_mask + 1);
      if (\rules.busy )
        aborting_agrees : assert (\rules.aborted == \rules.channel.registers.aborting_q );
    end
  end

endmodule

`default_nettype wire
