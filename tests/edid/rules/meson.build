unit_tests += {
  'bytes': files('test-bytes.c'),
  'rules': files('test-rules.c', 'fuzz-rules.c'),
}
script_tests += {
  'check': files('test_check.py'),
  'rules-cli': files('test_rules.py'),
}
window_tests += {'edid-page': files('test_edid_page.py')}
fuzzers += {'rules': files('fuzz-rules.c')}
script_tests += {'edid-damage': files('test_damage.py')}
