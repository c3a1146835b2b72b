project(
  'panelsmith',
  'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'],
)

gnome = import('gnome')
i18n = import('i18n')
cc = meson.get_compiler('c')

app_id = 'org.panelsmith.Panelsmith'
prefix = get_option('prefix')
pkgdatadir = get_option('datadir') / 'panelsmith'

config = configuration_data()
config.set_quoted('PS_APP_ID', app_id)
config.set_quoted('PS_VERSION', meson.project_version())
config.set_quoted('PS_DATADIR', prefix / get_option('datadir'))
config.set_quoted('PS_LOCALEDIR', prefix / get_option('localedir'))
config.set_quoted('GETTEXT_PACKAGE', 'panelsmith')
configure_file(output: 'config.h', configuration: config)

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DG_LOG_DOMAIN="Panelsmith"',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  cc.get_supported_arguments(
    '-Wcast-align',
    '-Wduplicated-cond',
    '-Wformat=2',
    '-Wimplicit-fallthrough',
    '-Wlogical-op',
    '-Wmissing-prototypes',
    '-Wold-style-definition',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wundef',
    '-Wvla',
    '-Wwrite-strings',
    # Callbacks have fixed signatures, and table rows leave out what they do not use.
    '-Wno-unused-parameter',
    '-Wno-missing-field-initializers',
  ),
  language: 'c',
)
if get_option('fuzz')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'c')
endif

library_deps = [
  cc.find_library('m'),
  dependency('gio-unix-2.0', version: '>= 2.74', include_type: 'system'),
  dependency('json-glib-1.0', include_type: 'system'),
  dependency('pangocairo', include_type: 'system'),
  dependency('libusb-1.0', include_type: 'system'),
  dependency('libarchive', include_type: 'system'),
  cc.find_library('fdt', has_headers: 'libfdt.h'),
  dependency('yaml-0.1', include_type: 'system'),
]
includes = include_directories('.', 'src')

subdir('data')
subdir('src')
subdir('po')
subdir('docs')
if get_option('tests')
  subdir('tests')
endif

gnome.post_install(
  glib_compile_schemas: true,
  gtk_update_icon_cache: true,
  update_desktop_database: true,
  update_mime_database: true,
)
