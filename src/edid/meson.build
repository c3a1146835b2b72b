library_sources += files(
  'ps-edid-fields.c',
  'ps-edid-identity-copy.c',
  'ps-edid-identity.c',
  'ps-edid-mode-edits.c',
  'ps-edid-modes.c',
  'ps-edid-plausibility.c',
  'ps-edid-sections.c',
  'ps-edid-structure.c',
  'ps-edid-timing.c',
  'ps-edid-vendors.c',
  'ps-edid-walk.c',
  'ps-edid.c',
  'ps-mode-codes.c',
  'ps-mode-request.c',
)

subdir('layout')
subdir('tables')
subdir('edit')
subdir('rules')
subdir('jobs')
