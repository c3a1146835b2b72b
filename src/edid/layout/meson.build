library_sources += files(
  'ps-cell-codecs.c',
  'ps-cell-value.c',
  'ps-cell.c',
  'ps-section-nodes.c',
)
