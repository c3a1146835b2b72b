subdir('measure')
subdir('read')
subdir('store')
