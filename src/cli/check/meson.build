cli_sources += files(
  'ps-command-check.c',
  'ps-command-fix.c',
  'ps-command-timing.c',
  'ps-timing-print.c',
)
cli_commands += ['check', 'fix', 'timing']
