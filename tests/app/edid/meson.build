window_tests += {
  'edid-page': files('test_edid_page.py'),
  'edid-jobs-window': files('test_edid_jobs.py'),
}
