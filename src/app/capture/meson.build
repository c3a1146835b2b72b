app_sources += files(
  'ps-capture-loader.c',
  'ps-capture-panel.c',
  'ps-capture-state.c',
  'ps-capture-view-input.c',
  'ps-capture-view.c',
  'ps-channel-popover.c',
)
ui_files += ['ps-capture-loader.ui', 'ps-capture-panel.ui', 'ps-capture-view.ui', 'ps-channel-popover.ui']
