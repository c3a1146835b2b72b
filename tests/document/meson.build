unit_tests += {'document': files('test-document.c', 'test-files.c', 'test-undo.c', 'test-views.c')}
