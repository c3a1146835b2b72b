cli_sources += files(
  'ps-command-i2c.c',
  'ps-command-sequence.c',
  'ps-sequence-output.c',
  'ps-sequence-report-json.c',
  'ps-sequence-report.c',
)
cli_commands += ['sequence', 'i2c']
