library_sources += files(
  'ps-diagnosis-report.c',
  'ps-diagnosis-text.c',
  'ps-diagnosis.c',
  'ps-trace-json.c',
  'ps-trace-redact.c',
  'ps-trace-replay.c',
  'ps-trace.c',
)
