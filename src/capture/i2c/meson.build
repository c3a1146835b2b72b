library_sources += files('ps-i2c-decode.c', 'ps-i2c-export.c', 'ps-i2c-log.c')
