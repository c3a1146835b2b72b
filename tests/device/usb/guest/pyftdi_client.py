"""Uses an EEPROM through pyftdi, and prints what it saw: pyftdi_client.py URL HEX-TO-WRITE."""

import json
import sys
import time

from pyftdi.i2c import I2cController

controller = I2cController()
controller.configure(sys.argv[1])
chip = controller.get_port(0x50)
seen = {
    "answering": [address for address in range(0x4E, 0x54) if controller.poll(address, write=True)],
    "contents": chip.read_from(0, 256).hex(),
}
chip.write_to(0x10, bytes.fromhex(sys.argv[2]))
time.sleep(0.01)
seen["written"] = chip.read_from(0x10, 8).hex()
controller.get_port(0x30).write([1], relax=False)
seen["segment"] = chip.read_from(0x80, 128).hex()
controller.close()
print(json.dumps(seen))
