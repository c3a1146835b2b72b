unit_tests += {'command-lane': files('test-lane.c'), 'steps': files('test-steps.c')}
script_tests += {'commands-cli': files('test_commands_cli.py')}
fuzzers += {'steps': files('fuzz-steps.c')}
