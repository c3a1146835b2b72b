unit_tests += {
  'sequence': files('samples.c', 'test-diagram.c', 'test-main.c', 'test-model.c', 'test-solver.c'),
}
script_tests += {'sequence-command': files('test_command.py')}
window_tests += {'sequence-page': files('test_page.py')}
fuzzers += {'sequence': files('fuzz-sequence.c')}
benchmark_tools += {'redraw': files('bench-redraw.c')}
