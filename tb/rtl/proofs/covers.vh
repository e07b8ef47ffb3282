// Each of these is reached from reset, so no claim or invariant holds for want of a case.

wire moving = valid && beat_ready_i;

always @* begin
  if (was_reset) begin
    widest_beat : cover (moving && beat_bytes == 16);
    single_byte_beat : cover (moving && beat_bytes == 1 && !line_end);
    older_generation_beat : cover (moving && beat_bytes == 4 && !digic5);
    empty_line : cover (phase == WALKING && !valid);
    pipeline_primed : cover (phase == PRIMED && stages[2]);
    pipeline_full : cover (valid && stages == 3'b111);
    second_line : cover (moving && place[0][15:0] == 1);
    second_tile : cover (moving && place[0][31:16] == 1);
    second_row : cover (moving && place[0][47:32] == 1);
    negative_offset : cover (moving && line_end && offset[0][31] && !digic5);
    pointer_wraps : cover (moving && address < \model.line_address );
    stall_at_a_line_end : cover (was_stalled && moving && line_end);
    abort_within_a_line : cover (was_aborting && \model.done_bytes != 0);
    skipped_stall : cover (was_skippable && valid);
    skipped_wait_for_drain : cover (was_skippable && was_stopped);
    skipped_idle_clock : cover (was_skippable && !busy);
    done_interrupt : cover (rdata == 2 && !irq && old_reason == 2);
    abort_interrupt : cover (\model.reason == 32'h10);
    restart : cover (valid && irq);
  end
end
