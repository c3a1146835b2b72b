library_sources += files(
  'ps-content-export.c',
  'ps-paper.c',
  'ps-report-board.c',
  'ps-report-capture.c',
  'ps-report-commands.c',
  'ps-report-cover.c',
  'ps-report-rails.c',
  'ps-report-tables.c',
  'ps-report-verdict.c',
  'ps-report-video.c',
  'ps-report.c',
)
