script_tests += {'export': files('test_export.py')}
script_tests += {'round-trip': files('test_round_trip.py')}
script_tests += {'command-targets': files('test_command_targets.py')}
script_tests += {'video-targets': files('test_video_targets.py')}
subdir('linux')
