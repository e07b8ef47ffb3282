check = dependency('check', required: false)
if not check.found()
  subdir_done()
endif

unit_support = static_library(
  'unit_support', 'rig.c', 'sdram_checker.c', 'suite.c', dependencies: [core, check],
)

measurements_define = '-DMEASUREMENTS_FOLDER="@0@"'.format(
  meson.project_source_root() / 'models/measurements',
)

foreach name : [
  'test_activity', 'test_notation',
  'test_forecast',
  'test_stopwatch',
  'test_fit', 'test_hazards', 'test_io', 'test_kernel', 'test_library', 'test_peers',
  'test_models', 'test_plan', 'test_sdram', 'test_sdram_checker', 'test_system', 'test_verify',
]
  program = executable(
    name, name + '.c',
    dependencies: [name == 'test_library' ? library_user : core, check],
    include_directories: root, link_with: unit_support, build_by_default: false,
    c_args: cc.get_supported_arguments('-Wno-gnu-zero-variadic-macro-arguments') +
      (name == 'test_fit' ? [measurements_define] : []),
  )
  suite = name == 'test_fit' ? 'bulk' : 'unit'
  test(name, program, suite: suite, protocol: 'tap', timeout: 600)
  if name == 'test_forecast'
    test(
      name + '_200', program,
      env: {'FORECAST_CASES': '200'}, suite: 'slow', protocol: 'tap', timeout: 7200,
    )
  endif
endforeach
