library_sources += files(
  'ps-blanking.c',
  'ps-cvt.c',
  'ps-dmt.c',
  'ps-formula.c',
  'ps-gtf.c',
  'ps-mode-json.c',
  'ps-mode.c',
  'ps-modeline.c',
  'ps-ovt.c',
  'ps-vic.c',
)
subdir('link')
subdir('text')
