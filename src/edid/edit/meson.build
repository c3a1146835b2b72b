library_sources += files(
  'ps-actions.c',
  'ps-editor-blocks.c',
  'ps-editor-references.c',
  'ps-editor.c',
  'ps-mode-limits.c',
  'ps-recipes.c',
  'ps-section-values.c',
)
