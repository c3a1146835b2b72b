library_sources += files(
  'ps-command-source.c',
  'ps-content-file.c',
  'ps-content.c',
  'ps-displays.c',
  'ps-document.c',
  'ps-inherited.c',
  'ps-load.c',
  'ps-mode-edit.c',
  'ps-recovery.c',
  'ps-summary.c',
  'ps-write-guard.c',
)
