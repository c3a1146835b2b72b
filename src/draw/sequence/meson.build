library_sources += files(
  'ps-diagram-caption.c',
  'ps-diagram-file.c',
  'ps-diagram-frame.c',
  'ps-diagram-layout.c',
  'ps-diagram-paint.c',
  'ps-diagram-pointer.c',
  'ps-diagram-sketch.c',
  'ps-dimension-placing.c',
  'ps-dimension.c',
  'ps-time-axis.c',
  'ps-waveform.c',
)
