app_sources += files(
  'ps-color-page.c',
  'ps-compare-dialog.c',
  'ps-connector-page.c',
  'ps-electrical-page.c',
  'ps-facts-page.c',
  'ps-limit-view.c',
  'ps-link-page.c',
  'ps-mode-canvas.c',
  'ps-mode-figures.c',
  'ps-overview-page.c',
  'ps-rail-list.c',
  'ps-timing-page.c',
)
ui_files += [
  'ps-color-page.ui',
  'ps-compare-dialog.ui',
  'ps-connector-page.ui',
  'ps-overview-page.ui',
  'ps-timing-page.ui',
]
