library_sources += files('ps-connector-fields.c', 'ps-connector.c', 'ps-pin-guess.c')
