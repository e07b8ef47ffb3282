check_trace = executable(
  'check_trace', 'check_trace.c', '../unit/sdram_checker.c',
  include_directories: root, dependencies: dependency('jansson'), build_by_default: false,
)
test(
  'test_run_traces', python,
  args: files('../cli/run_tap.py', 'test_run_traces.py'),
  env: test_environment, depends: [edmacsim, check_trace], suite: 'cli', protocol: 'tap', timeout: 300,
)
