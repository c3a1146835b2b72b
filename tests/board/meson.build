script_tests += {'export': files('test_export.py')}
window_tests += {'export-dialog': files('test_export_dialog.py')}
subdir('tokens')
