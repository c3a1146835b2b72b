unit_tests += {'datasheet': files('test-datasheet.c')}
script_tests += {
  'datasheet-appendix': files('test_appendix.py'),
  'datasheet-fit': files('test_fit.py'),
  'datasheet-pages': files('test_pages.py'),
  'datasheet-pictures': files('test_pictures.py'),
  'datasheet-import': files('test_import.py'),
  'datasheet-tables': files('test_tables.py'),
}
fuzzers += {'datasheet': files('fuzz-datasheet.c')}
unit_tests += {'datasheet-places': files('test-places.c')}
