test(
  'test_install', python,
  args: files('../cli/run_tap.py', 'test_install.py'),
  env: test_environment, suite: 'install', protocol: 'tap', timeout: 1200,
)
