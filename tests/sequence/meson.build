unit_tests += {
  'sequence': files(
    'samples.c',
    'test-diagram.c',
    'test-main.c',
    'test-model.c',
    'test-sketch.c',
    'test-solver.c',
  ),
}
script_tests += {'sequence-command': files('test_command.py')}
fuzzers += {'sequence': files('fuzz-sequence.c')}
benchmark_tools += {'redraw': files('bench-redraw.c')}
