app_sources += files(
  'ps-command-source-dialog.c',
  'ps-commands-page.c',
  'ps-step-changes-view.c',
  'ps-step-editor.c',
  'ps-step-row.c',
  'ps-step-table.c',
)
ui_files += ['ps-commands-page.ui', 'ps-step-changes-view.ui', 'ps-step-editor.ui']
