unit_tests += {'dump': files('test-dump.c')}
script_tests += {'dump-forms': files('test_forms.py'), 'dump-wire': files('test_wire.py'), 'dump-images': files('test_images.py')}
fuzzers += {'dump': files('fuzz-dump.c')}
script_tests += {'collection': files('collection/test_collection.py')}
