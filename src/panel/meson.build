library_sources += files(
  'ps-edid-claims.c',
  'ps-fact.c',
  'ps-edid-from-panel.c',
  'ps-library-suggest.c',
  'ps-library.c',
  'ps-panel-fields.c',
  'ps-panel-read.c',
  'ps-panel-sequence.c',
  'ps-panel-template.c',
  'ps-panel-version.c',
  'ps-panel-write.c',
  'ps-panel.c',
  'ps-rail-fields.c',
  'ps-rail.c',
  'ps-sheet-link.c',
  'ps-signal-sorts.c',
  'ps-text-pool.c',
)
library_sources += builtin_panels
subdir('commands')
subdir('connector')
subdir('replace')
subdir('rules')
subdir('video')
