executable('usb-shell', 'usb-shell.c', dependencies: panelsmith_dep)

script_tests += {
  'usb-drivers': files('test_drivers.py'),
  'usb-programming': files('test_programming.py'),
}
