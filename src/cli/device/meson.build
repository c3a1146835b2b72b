cli_sources += files(
  'ps-device-cli.c',
  'ps-command-adapters.c',
  'ps-command-backups.c',
  'ps-command-diagnose.c',
  'ps-command-production.c',
  'ps-command-read.c',
  'ps-command-restore.c',
  'ps-command-verify.c',
  'ps-command-write.c',
  'ps-write-flow.c',
)
cli_commands += ['adapters', 'diagnose', 'read', 'write', 'verify', 'restore', 'backups', 'production']
