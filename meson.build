project(
  'edmacsim',
  'c', 'cpp',
  version: '0.2.0',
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
subdir('waves')
subdir('sim')
edmacsim = executable('edmacsim', cli_sources, dependencies: core, install: true)
if get_option('tests')
  subdir('tb')
endif

custom_target(
  output: 'edmacsim.1',
  command: [python, files('sim/cli/manual/make_man_page.py'), edmacsim],
  capture: true,
  install: true,
  install_dir: get_option('mandir') / 'man1',
)
data_folder = get_option('datadir')
install_data(
  'sim/cli/manual/completion.bash',
  rename: 'edmacsim',
  install_dir: data_folder / 'bash-completion/completions',
)
install_data(rtl_sources, install_dir: data_folder / 'edmacsim/rtl')
install_data('rtl/properties/edmac_rules.v', install_dir: data_folder / 'edmacsim/rtl/properties')
install_subdir('docs', strip_directory: true, install_dir: data_folder / 'doc/edmacsim')
