library_sources += files(
  'ps-dsi.c',
  'ps-edp.c',
  'ps-link.c',
  'ps-lvds.c',
  'ps-pixel-bus.c',
)
