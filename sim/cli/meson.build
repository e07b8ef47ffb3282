cli_sources = files(
  'command.c', 'interrupt.c', 'main.c', 'output.c', 'output_paths.c', 'progress.c',
  'commands/explain_command.c', 'commands/merge_command.c', 'commands/plan_command.c',
  'commands/profile_command.c', 'commands/register_output.c', 'commands/replay_command.c',
  'commands/run_command.c', 'commands/sweep_command.c', 'commands/sweep_output.c',
  'commands/verify_command.c', 'commands/verify_output.c',
  'options/camera_options.c', 'options/parallel_options.c', 'options/run_options.c',
  'recorders/dump_recorder.c', 'recorders/failure_wave.c', 'recorders/image_recorder.c',
  'recorders/run_files.c', 'recorders/timeline_recorder.c', 'recorders/trace_recorder.c',
  'recorders/wave_files.c', 'recorders/wave_options.c', 'recorders/wave_recorder.c',
)
