library_sources += files(
  'ps-constant-expression.c',
  'ps-preprocessor-directives.c',
  'ps-preprocessor-macros.c',
  'ps-token-scanner.c',
  'ps-tokens.c',
)
