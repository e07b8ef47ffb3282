# The frozen header with today's library: a program that is already built keeps working.
test(
  'released_program',
  executable(
    'released_program', '0.1.0/program.c',
    include_directories: '0.1.0', link_with: libedmacsim,
  ),
  args: files('0.1.0/scenarios/saved-by-replay.ini'),
  suite: 'unit',
)

test(
  'test_promises', python,
  args: files('../cli/run_tap.py', 'test_promises.py'),
  env: test_environment, depends: [edmacsim, libedmacsim], suite: 'cli', protocol: 'tap',
  timeout: 900,
)
