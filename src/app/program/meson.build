app_sources += files(
  'ps-adapter-chooser.c',
  'ps-backup-view.c',
  'ps-change-table.c',
  'ps-chip-dialog.c',
  'ps-connection-view.c',
  'ps-device-job.c',
  'ps-notice.c',
  'ps-production-view.c',
  'ps-program-page.c',
  'ps-programmer.c',
  'ps-wiring-view.c',
  'ps-write-question.c',
)
ui_files += [
  'ps-adapter-chooser.ui',
  'ps-backup-view.ui',
  'ps-chip-dialog.ui',
  'ps-connection-view.ui',
  'ps-production-view.ui',
  'ps-program-page.ui',
  'ps-programmer.ui',
]
