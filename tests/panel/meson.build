unit_tests += {
  'panel': files(
    'test-checks.c',
    'test-drawings.c',
    'test-link.c',
    'test-panel.c',
    'test-profile.c',
    'test-refresh.c',
    'test-replace.c',
  ),
}
script_tests += {
  'panel-builtin': files('test_builtin.py'),
  'panel-commands': files('test_commands.py'),
  'panel-rails': files('test_rails.py'),
  'panel-schema': files('test_schema.py'),
}
fuzzers += {'profile': files('fuzz-profile.c')}
subdir('commands')
