app_sources += files(
  'ps-byte-diff.c',
  'ps-collection-dialog.c',
  'ps-collection-folders-view.c',
  'ps-collection-search.c',
  'ps-collection-store.c',
  'ps-original-dialog.c',
  'ps-original-offer.c',
)
ui_files += [
  'ps-collection-dialog.ui',
  'ps-collection-folders-view.ui',
  'ps-collection-search.ui',
  'ps-original-dialog.ui',
]
