window_tests += {'window': files('test_window.py'), 'many-files': files('test_many_files.py')}
window_tests += {'manual-window': files('test_manual.py')}
window_tests += {'datasheet-pane': files('test_datasheet_pane.py')}
subdir('edid')
window_tests += {'program-outdated': files('program/test_outdated.py')}
