library_sources += files(
  'ps-panel-rules-bus.c',
  'ps-panel-rules-commands.c',
  'ps-panel-rules-connectors.c',
  'ps-panel-rules-edid.c',
  'ps-panel-rules-general.c',
  'ps-panel-rules-link.c',
  'ps-panel-rules-modes.c',
  'ps-panel-rules-porches.c',
  'ps-panel-rules-power.c',
  'ps-panel-rules-rails.c',
  'ps-panel-rules-timing.c',
  'ps-panel-rules.c',
)
