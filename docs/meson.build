custom_target(
  'manual',
  output: 'manual',
  depfile: 'manual.d',
  command: [
    find_program('python3'),
    files('../build-aux/make-manual.py'),
    find_program('cmark-gfm'),
    '@OUTPUT@',
    '@DEPFILE@',
  ],
  install: true,
  install_dir: pkgdatadir,
)
