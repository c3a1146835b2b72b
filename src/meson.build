# A folder includes only the folders before it.
library_sources = []
subdir('core')
subdir('timing')
subdir('edid')
subdir('sequence')
subdir('panel')
subdir('capture')
subdir('dump')
subdir('datasheet')
subdir('board')
subdir('document')
subdir('draw')
subdir('device')

libpanelsmith = static_library(
  'panelsmith',
  library_sources,
  include_directories: includes,
  dependencies: library_deps,
)
panelsmith_dep = declare_dependency(
  link_with: libpanelsmith,
  include_directories: includes,
  dependencies: library_deps,
)

subdir('cli')
subdir('app')
