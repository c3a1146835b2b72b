library_sources += files(
  'ps-devicetree.c',
  'ps-dt-blob.c',
  'ps-dt-commands.c',
  'ps-dt-dialects.c',
  'ps-dt-facts.c',
  'ps-dt-include.c',
  'ps-dt-power.c',
  'ps-dt-qualcomm.c',
  'ps-dt-source.c',
  'ps-dt-totals.c',
  'ps-dt-tree.c',
  'ps-dt-value.c',
)
