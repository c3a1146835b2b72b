cli_sources = files('ps-mode-argument.c', 'ps-overwrite-guard.c', 'ps-print.c')
cli_commands = []  # in the order of --help

subdir('edid')
subdir('check')
subdir('convert')
subdir('panel')
subdir('device')
light_commands = cli_commands

# Loading cairo, Pango and libarchive takes several times as long as checking an EDID. So
# panelsmith-cli is linked without the commands that need them, and hands those to a full build.
subdir('sequence')
subdir('export')

command_lists = configuration_data()
foreach macro, commands : {'COMMAND': cli_commands, 'LIGHT_COMMAND': light_commands}
  calls = ''
  foreach command : commands
    calls += ' X (@0@)'.format(command.underscorify())
  endforeach
  command_lists.set('PS_FOR_EACH_@0@(X)'.format(macro), calls)
endforeach
configure_file(output: 'ps-commands.h', configuration: command_lists)

libcli = static_library('cli', cli_sources, dependencies: panelsmith_dep)
full_cli = executable(
  'panelsmith-cli-full',
  'main.c',
  link_with: libcli,
  dependencies: panelsmith_dep,
  install: true,
  install_dir: get_option('libexecdir'),
)
cli = executable(
  'panelsmith-cli',
  'main.c',
  c_args: '-DPS_LIBEXECDIR="@0@"'.format(prefix / get_option('libexecdir')),
  link_with: libcli,
  link_depends: full_cli,
  dependencies: panelsmith_dep,
  install: true,
)

if meson.can_run_host_binaries()
  custom_target(
    output: 'panelsmith-cli.1',
    command: [find_program('python3'), files('../../build-aux/make-man.py'), cli, '@OUTPUT@'],
    install: true,
    install_dir: get_option('mandir') / 'man1',
  )
endif
