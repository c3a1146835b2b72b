library_sources += files(
  'ps-editor-blocks.c',
  'ps-editor-references.c',
  'ps-editor.c',
  'ps-mode-limits.c',
  'ps-section-actions.c',
  'ps-section-defaults.c',
  'ps-section-values.c',
)
