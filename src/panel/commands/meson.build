library_sources += files(
  'ps-command-edit.c',
  'ps-command-lane.c',
  'ps-command-store.c',
  'ps-dcs.c',
  'ps-panel-commands.c',
  'ps-step-meaning.c',
  'ps-step-text.c',
  'ps-steps-diff.c',
  'ps-steps-json.c',
  'ps-steps.c',
)
