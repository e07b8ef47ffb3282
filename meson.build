project(
  'edmacsim',
  'c', 'cpp',
  version: '0.1.0',
  meson_version: '>=1.0',
  default_options: ['c_std=c11', 'cpp_std=c++17', 'buildtype=release', 'warning_level=2'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  '-D_GNU_SOURCE',
  '-DEDMACSIM_VERSION="@0@"'.format(meson.project_version()),
  cc.get_supported_arguments(
    '-Wpedantic', '-Wconversion', '-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes',
    '-Wformat=2', '-Wno-format-truncation',
    '-Wno-missing-field-initializers', '-Wundef', '-Wvla', '-Wwrite-strings',
  ),
  language: 'c',
)

add_project_arguments('-ffunction-sections', '-fdata-sections', language: ['c', 'cpp'])
add_project_link_arguments('-Wl,--gc-sections', language: ['c', 'cpp'])

root = include_directories('.')
python = find_program('python3')

subdir('rtl')
subdir('models')
subdir('sim')
edmacsim = executable('edmacsim', cli_sources, dependencies: core, install: true)
subdir('tb')
