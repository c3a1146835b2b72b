library_sources += files('ps-budget.c', 'ps-gamut.c', 'ps-panel-timing.c', 'ps-refresh.c')
