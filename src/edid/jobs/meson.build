library_sources += files(
  'ps-job-audio.c',
  'ps-job-color.c',
  'ps-job-follow.c',
  'ps-job-hdr.c',
  'ps-job-identity.c',
  'ps-job-modes.c',
  'ps-job-report.c',
  'ps-job-room.c',
  'ps-job-vrr.c',
  'ps-job.c',
  'ps-new-edid.c',
  'ps-offers.c',
)
