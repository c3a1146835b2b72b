unit_tests += {'document': files('test-document.c', 'test-files.c', 'test-inherited.c', 'test-undo.c', 'test-mode-and-summary.c')}
