library_sources += files('ps-link-budget.c', 'ps-gamut.c', 'ps-panel-timing.c', 'ps-refresh.c')
