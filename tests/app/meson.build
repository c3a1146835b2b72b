window_tests += {'window': files('test_window.py'), 'many-files': files('test_many_files.py')}
