benchmark_tools += {'jobs': files('bench-jobs.c')}
script_tests += {
  'edid-jobs': files('test_jobs.py'),
  'edid-new': files('test_new.py'),
}
