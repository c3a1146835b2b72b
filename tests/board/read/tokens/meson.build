unit_tests += {'tokens': files('test-tokens.c')}
fuzzers += {'tokens': files('fuzz-tokens.c')}
