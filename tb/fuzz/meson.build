# campaign.py builds the targets itself, so that they cost a plain build nothing.
clang = find_program('clang', required: false)
if clang.found() and get_option('b_sanitize') == 'none'
  has_libfuzzer = run_command(
    'sh', '-c', 'ls "$("$0" -print-runtime-dir)" | grep -q fuzzer', clang, check: false,
  ).returncode() == 0
  if has_libfuzzer
    test(
      'campaign', python,
      args: [files('campaign.py'), meson.project_build_root()],
      env: test_environment, depends: edmacsim, suite: 'fuzz', protocol: 'tap', timeout: 900,
      priority: 1,
    )
  endif
endif
