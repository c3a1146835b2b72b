cli_sources += files(
  'ps-command-audio.c',
  'ps-command-color.c',
  'ps-command-copy-identity.c',
  'ps-command-diff.c',
  'ps-command-get.c',
  'ps-command-hdr.c',
  'ps-command-identity.c',
  'ps-command-modes.c',
  'ps-command-sections.c',
  'ps-command-set.c',
  'ps-command-show.c',
  'ps-command-vrr.c',
  'ps-edid-cli.c',
  'ps-job-cli.c',
)
cli_commands += ['show', 'get', 'set', 'diff', 'sections', 'modes']
cli_commands += ['audio', 'color', 'hdr', 'vrr', 'identity', 'copy-identity']
