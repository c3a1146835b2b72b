script_tests += {'report': files('test_report.py')}
benchmark_tools += {'plot': files('bench-plot.c')}
unit_tests += {'plot': files('test-plot.c')}
unit_tests += {'bytes': files('test-bytes.c')}
unit_tests += {'wiring': files('test-wiring.c')}
