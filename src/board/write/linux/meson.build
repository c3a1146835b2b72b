library_sources += files(
  'ps-driver-commands.c',
  'ps-driver-node.c',
  'ps-driver-power.c',
  'ps-driver-source.c',
  'ps-drm-video.c',
  'ps-export-driver.c',
  'ps-export-dts.c',
  'ps-export-kernel.c',
  'ps-export-panel-edp.c',
  'ps-overlay.c',
  'ps-stock-plan.c',
  'ps-stock-warnings.c',
)
