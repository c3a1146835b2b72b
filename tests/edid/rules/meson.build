unit_tests += {
  'rules': files('test-rules.c', 'fuzz-rules.c'),
}
script_tests += {
  'check': files('test_check.py'),
  'rules-cli': files('test_rules.py'),
}
fuzzers += {'rules': files('fuzz-rules.c')}
script_tests += {'edid-damage': files('test_damage.py')}
