unit_tests += {
  'edid': files(
    'test-edid.c',
    'test-fields.c',
    'test-modes.c',
    'test-properties.c',
    'test-structure.c',
  ),
}
script_tests += {'edid-commands': files('test_commands.py')}
fuzzers += {'edid': files('fuzz-edid.c')}
subdir('rules')
script_tests += {'edid-rare-blocks': files('test_rare_blocks.py')}
subdir('jobs')
