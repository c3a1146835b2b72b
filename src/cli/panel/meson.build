cli_sources += files(
  'ps-command-commands.c',
  'ps-command-compare.c',
  'ps-command-generate.c',
  'ps-command-link.c',
  'ps-command-new.c',
  'ps-command-panels.c',
  'ps-command-refresh.c',
  'ps-panel-cli.c',
  'ps-steps-print.c',
)
cli_commands += ['panels', 'new', 'generate', 'refresh', 'link', 'commands', 'compare']
