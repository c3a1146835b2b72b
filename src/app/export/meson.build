app_sources += files('ps-export-dialog.c', 'ps-export-gaps.c', 'ps-export-preview.c', 'ps-export-saving.c')
ui_files += ['ps-export-dialog.ui']
