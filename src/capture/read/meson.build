library_sources += files(
  'ps-capture-file.c',
  'ps-capture-number.c',
  'ps-capture-source.c',
  'ps-csv-cell.c',
  'ps-csv-evidence.c',
  'ps-csv-header.c',
  'ps-csv-headings.c',
  'ps-csv-layout.c',
  'ps-csv-samples.c',
  'ps-sigrok.c',
  'ps-vcd.c',
)
