app_sources += files(
  'ps-field-place.c',
  'ps-place-button.c',
  'ps-sheet-dock.c',
  'ps-sheet-pane.c',
  'ps-sheet-pictures.c',
  'ps-sheet-view-input.c',
  'ps-sheet-view.c',
)
ui_files += ['ps-sheet-dock.ui', 'ps-sheet-pane.ui']
