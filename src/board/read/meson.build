subdir('tokens')
library_sources += files(
  'ps-board-draft.c',
  'ps-board-facts.c',
  'ps-board-file.c',
  'ps-board-timeline.c',
  'ps-dbi-firmware.c',
  'ps-import-merge.c',
  'ps-import.c',
  'ps-linux-constants.c',
  'ps-patch.c',
  'ps-spelled-modes.c',
)
subdir('devicetree')
subdir('code')
