library_sources += files('ps-ledger.c', 'ps-sample-block.c', 'ps-samples.c')
