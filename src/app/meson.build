app_sources = files(
  'ps-application.c',
  'ps-findings-bar.c',
  'ps-manual.c',
  'ps-pages.c',
  'ps-renderer.c',
  'ps-search-button.c',
  'ps-settings.c',
  'ps-shell.c',
  'ps-start-page.c',
  'ps-window-open.c',
  'ps-window-profile.c',
  'ps-window-save.c',
  'ps-window.c',
  'ps-wire-window.c',
)
ui_files = [
  'ps-findings-bar.ui',
  'ps-pages.ui',
  'ps-search-button.ui',
  'ps-start-page.ui',
  'ps-window.ui',
  'ps-wire-window.ui',
  'gtk/help-overlay.ui',
  'style.css',
  'style-dark.css',
]

subdir('widgets')
subdir('panel')
subdir('edid')
subdir('capture')
subdir('sequence')
subdir('commands')
subdir('program')
subdir('export')
subdir('import')
subdir('collection')
subdir('datasheet')

resource_lines = []
foreach name : ui_files
  resource_lines += '<file>@0@</file>'.format(name)
endforeach
resource_list = configure_file(
  input: meson.project_source_root() / 'ui/panelsmith.gresource.xml.in',
  output: 'panelsmith.gresource.xml',
  configuration: {'FILES': '\n    '.join(resource_lines), 'APP_ID': app_id},
)
app_sources += gnome.compile_resources(
  'ps-ui-resources',
  resource_list,
  c_name: 'ps_ui',
  source_dir: [meson.project_source_root() / 'ui', meson.project_source_root() / 'data'],
)

app = executable(
  'panelsmith',
  ['main.c', app_sources],
  c_args: [
    '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
    '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
    '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
    '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  ],
  dependencies: [
    panelsmith_dep,
    dependency('gtk4', version: '>= 4.8', include_type: 'system'),
    dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
  ],
  link_depends: compiled_schemas,
  install: true,
)
