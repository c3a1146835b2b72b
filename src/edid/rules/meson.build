library_sources += files(
  'ps-edid-rule-context.c',
  'ps-edid-rules-base.c',
  'ps-edid-rules-cta-blocks.c',
  'ps-edid-rules-cta.c',
  'ps-edid-rules-descriptors.c',
  'ps-edid-rules-displayid-blocks.c',
  'ps-edid-rules-displayid.c',
  'ps-edid-rules-framing.c',
  'ps-edid-rules-hdmi.c',
  'ps-edid-rules-range.c',
  'ps-edid-rules-timings.c',
  'ps-edid-rules.c',
)
