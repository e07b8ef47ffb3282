make_vectors = executable(
  'make_vectors', 'icarus/make_vectors.c',
  dependencies: core, build_by_default: false,
)

subdir('mutants')

rtl_test_environment = test_environment + {
  'EDMACSIM_GLITCHING': edmacsim_glitching.full_path(),
  'MAKE_VECTORS': make_vectors.full_path(),
  'PYTHONPATH': ':'.join(
    meson.current_source_dir(), meson.current_source_dir() / 'mutants',
    meson.project_source_root() / 'tb/cli',
  ),
}

rtl_tests = {
  'icarus/test_icarus.py': 'rtl',
  'mutants/test_glitches.py': 'rtl',
  'mutants/test_mutants.py': 'rtl',
  'own/test_design_cache.py': 'rtl',
  'own/test_own_rtl.py': 'rtl',
  'proofs/test_proofs.py': 'rtl',
  'rules/test_port_rules.py': 'rtl',
  'synthesis/test_synthesis.py': 'rtl',
  'icarus/test_netlists.py': 'slow',
  'mutants/test_all_mutants.py': 'slow',
  'mutants/test_verify_on_mutants.py': 'slow',
  'own/test_odd_paths.py': 'slow',
  'synthesis/test_place_and_route.py': 'slow',
}

foreach path, suite : rtl_tests
  test(
    import('fs').stem(path), python,
    args: files('../cli/run_tap.py', path),
    env: rtl_test_environment, depends: [make_vectors, edmacsim, edmacsim_glitching], suite: suite,
    protocol: 'tap', timeout: suite == 'slow' ? 7200 : 900,
  )
endforeach
