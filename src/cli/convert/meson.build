cli_sources += files('ps-command-collection.c', 'ps-command-convert.c', 'ps-command-embed.c', 'ps-command-import.c')
cli_commands += ['convert', 'embed', 'collection', 'import']
