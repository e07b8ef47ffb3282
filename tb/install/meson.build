# These two are also built in the tree, for the sanitizers and the linter.
test(
  'firmware_copy',
  executable('firmware_copy', '../../docs/examples/firmware_copy.c', dependencies: library_user),
  suite: 'unit',
)
test(
  'two_threads',
  executable(
    'two_threads', 'two_threads.c',
    include_directories: '../../docs/examples',
    dependencies: [library_user, dependency('threads')],
  ),
  suite: 'unit',
)

foreach name, suite : {'FromArchive': 'install', 'FromClone': 'slow'}
  test(
    'test_install_' + name, python,
    args: [files('../cli/run_tap.py', 'test_install.py'), name],
    env: test_environment, suite: suite, protocol: 'tap', timeout: 1200, priority: 1,
  )
endforeach
