unit_tests += {'code-paste': files('test-paste.c')}
script_tests += {
  'import-drivers': files('test_drivers.py'),
  'import-lists': files('test_lists.py'),
}
fuzzers += {'code': files('fuzz-code.c')}
