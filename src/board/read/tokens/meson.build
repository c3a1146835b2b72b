library_sources += files(
  'ps-constant-expression.c',
  'ps-directives.c',
  'ps-macros.c',
  'ps-token-scanner.c',
  'ps-tokens.c',
)
