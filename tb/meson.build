test_environment = {
  'EDMACSIM': edmacsim.full_path(),
  'EDMACSIM_BUILD': meson.project_build_root(),
  'PYTHONDONTWRITEBYTECODE': '1',
}

check = dependency('check', required: false)
if check.found()
  unit_support = static_library(
    'unit_support',
    run_command('find', 'unit', '-name', '*.c', '!', '-name', 'test_*', check: true).stdout().split(),
    dependencies: [core, check],
  )
  foreach path : run_command('find', 'unit', '-name', 'test_*.c', check: true).stdout().split()
    name = import('fs').stem(path)
    program = executable(
      name, path,
      dependencies: [name == 'test_library' ? library_user : core, check],
      include_directories: root, link_with: unit_support, build_by_default: false,
      c_args: cc.get_supported_arguments('-Wno-gnu-zero-variadic-macro-arguments'),
    )
    test(name, program, suite: 'unit', protocol: 'tap', timeout: 300)
  endforeach
endif

foreach path : run_command('find', 'cli', '-name', 'test_*.py', check: true).stdout().split()
  test(
    import('fs').stem(path), python,
    args: files('cli/run_tap.py', path),
    env: test_environment, depends: edmacsim, suite: 'cli', protocol: 'tap', timeout: 600,
  )
endforeach

foreach folder : ['rtl', 'sdram', 'fuzz', 'bench', 'install']
  if import('fs').exists(folder / 'meson.build')
    subdir(folder)
  endif
endforeach

# Checks that take minutes run only when asked for: meson test --suite slow
add_test_setup('default', exclude_suites: 'slow', is_default: true)
