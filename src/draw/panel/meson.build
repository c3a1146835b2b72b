library_sources += files(
  'ps-bus-drawing.c',
  'ps-connector-drawing.c',
  'ps-gamut-drawing.c',
  'ps-limit-bar.c',
  'ps-lvds-drawing.c',
  'ps-mode-drawing.c',
)
