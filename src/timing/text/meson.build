library_sources += files(
  'ps-mode-text.c',
  'ps-spelling-keys.c',
  'ps-spelling-modeline.c',
  'ps-spelling-tools.c',
  'ps-spelling.c',
)
