unit_tests += {
  'capture': files(
    'ps-test-zip.c',
    'test-capture.c',
    'test-mapping.c',
    'test-measure.c',
    'test-readers.c',
    'test-sessions.c',
    'test-signals.c',
    'test-soak.c',
    'test-store.c',
    'test-voltages.c',
  ),
}
script_tests += {'capture-cli': files('test_captures.py')}
script_tests += {'capture-rails': files('test_rail_limits.py')}
script_tests += {'capture-tables': files('test_tables.py')}
fuzzers += {'capture': files('fuzz-capture.c', 'ps-test-zip.c')}
benchmark_tools += {'slices': files('bench-slices.c')}
