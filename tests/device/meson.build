unit_tests += {
  'device': files(
    'rig-buses.c',
    'rig.c',
    'test-backups.c',
    'test-device.c',
    'test-diagnosis.c',
    'test-guards.c',
    'test-probe.c',
    'test-read-only.c',
    'test-real-chips.c',
    'test-sweep.c',
    'test-trial.c',
  ),
}
fuzzers += {'stored': files('fuzz-stored.c')}
benchmark_tools += {'write': files('bench-write.c', 'timed-ch341.c')}
script_tests += {
  'device-commands': files('test_commands.py'),
  'device-diagnose': files('test_diagnose.py'),
  'device-i2c-dev': files('test_i2c_dev.py'),
  'device-i2c-dev-programming': files('test_i2c_dev_programming.py'),
}
subdir('usb')
