subdir('tokens')
