subdir('measure')
subdir('read')
