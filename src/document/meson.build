library_sources += files(
  'ps-command-source.c',
  'ps-content-file.c',
  'ps-content.c',
  'ps-host-displays.c',
  'ps-document.c',
  'ps-inherited-findings.c',
  'ps-background-load.c',
  'ps-mode-edit.c',
  'ps-recovery.c',
  'ps-content-summary.c',
  'ps-write-guard.c',
)
