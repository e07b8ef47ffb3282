test_environment = {
  'EDMACSIM': edmacsim.full_path(),
  'EDMACSIM_BUILD': meson.project_build_root(),
  'EDMACSIM_HAS_FST_LIBRARY': has_fst_library.to_string(),
  'PYTHONDONTWRITEBYTECODE': '1',
  'XDG_CACHE_HOME': meson.project_build_root() / 'cache',
}

foreach folder : ['unit', 'cli', 'rtl', 'sdram', 'fuzz', 'install', 'promises', 'lint', 'bench']
  subdir(folder)
endforeach

# The suite `bulk` runs by default, but takes too long under the sanitizers for .ci/run.
# Checks that take minutes run only when asked for: meson test --suite slow
add_test_setup('default', exclude_suites: 'slow', is_default: true)
