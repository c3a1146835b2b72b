unit_tests += {'timing': files('test-timing.c')}
script_tests += {
  'timing-cli': files('test_timing.py'),
  'timing-spellings': files('test_spellings.py'),
}
fuzzers += {'modeline': files('fuzz-modeline.c')}
