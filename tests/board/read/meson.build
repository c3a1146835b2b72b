script_tests += {
  'import-devicetree': files('test_devicetree.py'),
  'import-dialects': files('test_dialects.py'),
  'import-files': files('test_files.py'),
}
fuzzers += {'board': files('fuzz-board.c')}
subdir('code')
subdir('tokens')
