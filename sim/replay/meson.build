core_sources += files(
  'annotate.c', 'findings.c', 'judge.c', 'log_reader.c', 'logged_scenario.c', 'model_buffers.c',
  'pairing.c', 'register_bank.c', 'report_json.c', 'report_text.c', 'tracker.c', 'transfer_log.c',
  'forms/edmaclog.c', 'forms/gdb_script.c', 'forms/model_test.c', 'forms/qemu.c',
  'forms/register_access.c', 'forms/scan.c',
)
