library_sources += files(
  'ps-command-store.c',
  'ps-panel-commands.c',
  'ps-steps-json.c',
  'ps-steps.c',
)
