library_sources += files(
  'ps-collection-folders.c',
  'ps-collection-index.c',
  'ps-collection-matches.c',
  'ps-collection-scan.c',
  'ps-collection-words.c',
  'ps-collection.c',
  'ps-original-take.c',
  'ps-original.c',
  'ps-unit-bytes.c',
)
