library_sources += files(
  'ps-export-delays.c',
  'ps-export-coreboot.c',
  'ps-export-dts.c',
  'ps-export-header.c',
  'ps-export-kernel.c',
  'ps-export.c',
  'ps-exporter.c',
)
