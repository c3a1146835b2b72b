# gui.py preloads this into the window. A sanitizer's runtime is the program's to load, not ours.
shared_module(
  'probe',
  files('probe.c', 'probe-rest.c', 'probe-widgets.c'),
  dependencies: [
    dependency('gtk4-x11', include_type: 'system', required: false, disabler: true),
    dependency('x11', include_type: 'system', required: false, disabler: true),
  ],
  override_options: ['b_sanitize=none'],
)
