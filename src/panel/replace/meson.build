library_sources += files(
  'ps-compare-pins.c',
  'ps-compare-power.c',
  'ps-compare-rails.c',
  'ps-compare-sequence.c',
  'ps-compare-size.c',
  'ps-compare-video.c',
  'ps-replace.c',
)
