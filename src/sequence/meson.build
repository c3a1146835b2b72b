library_sources += files(
  'ps-network.c',
  'ps-problem.c',
  'ps-sequence-check.c',
  'ps-sequence-edit.c',
  'ps-sequence-fields.c',
  'ps-sequence-json.c',
  'ps-sequence-rules.c',
  'ps-sequence-script.c',
  'ps-sequence-solve.c',
  'ps-sequence-template.c',
  'ps-sequence-tree.c',
  'ps-sequence-values.c',
  'ps-sequence-words.c',
  'ps-sequence.c',
)
subdir('capture')
