unit_tests += {'power-steps': files('test-power-steps.c')}
script_tests += {'linux-stock': files('test_stock.py')}
script_tests += {'linux-driver': files('test_driver.py')}
