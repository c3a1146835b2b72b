library_sources += files(
  'ps-plot-arrows.c',
  'ps-plot-cursors.c',
  'ps-plot-frame.c',
  'ps-plot-lanes.c',
  'ps-plot-trace.c',
  'ps-plot-view.c',
  'ps-plot.c',
  'ps-spread-drawing.c',
)
