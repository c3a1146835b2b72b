app_sources += files(
  'ps-draft-chooser.c',
  'ps-import-dialog.c',
  'ps-import-job.c',
  'ps-reading-row.c',
  'ps-review-list.c',
  'ps-review-view.c',
)
ui_files += ['ps-import-dialog.ui', 'ps-review-list.ui']
