app_sources += files('ps-draft-chooser.c', 'ps-import-dialog.c', 'ps-reading-row.c')
ui_files += ['ps-import-dialog.ui']
