subdir('i2c')
subdir('measure')
subdir('read')
subdir('store')
