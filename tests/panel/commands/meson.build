unit_tests += {'command-lane': files('test-lane.c')}
