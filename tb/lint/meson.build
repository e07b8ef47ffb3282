test(
  'test_layers', python,
  args: files('../cli/run_tap.py', 'test_layers.py'),
  env: test_environment, suite: 'lint', protocol: 'tap',
)
