script_tests += {'report': files('test_report.py')}
