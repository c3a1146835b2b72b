library_sources += files(
  'ps-conventions.c',
  'ps-export-coreboot.c',
  'ps-export-delays.c',
  'ps-export-dts.c',
  'ps-export-formats.c',
  'ps-export-header.c',
  'ps-export-kernel.c',
  'ps-export-modeline.c',
  'ps-export-save.c',
  'ps-export.c',
  'ps-exporter-files.c',
  'ps-exporter.c',
)
