#include "device/ps-bus-advice.h"

#include "core/ps-i18n.h"

static const char check_wires[] = N_ ("Check its supply and ground, that SDA and SCL are not "
                                      "swapped, and that both have pull-up resistors");
static const char free_lines[] = N_ ("Check that the chip has power and that both lines have "
                                     "pull-up resistors, then switch the chip’s supply off and on");
static const char check_display[] =
    N_ ("Check that the display is connected to this connector and "
        "switched on, and try it without a dock, switch or adapter");
static const char check_cable[] =
    N_ ("Check the display’s cable, and close programs that talk to the display, such as ddcutil");
static const char wake_panel[] =
    N_ ("The panel may be powered down: an eDP or DisplayPort display answers only while it has "
        "power. Open the lid, wake the screen or enable this output, and check its cable");
static const char use_software_i2c[] =
    N_ ("NVIDIA’s driver is known to garble I2C transfers. Put “options nvidia "
        "NVreg_RegistryDwords=RMUseSwI2c=0x01;RMI2cSpeed=100” in a file in /etc/modprobe.d and "
        "restart the computer");

static const char *const advice[][PS_N_SYMPTOMS] = {
  [PS_BUS_KIND_WIRED] = { check_wires, free_lines,
                          N_ ("Check the clip, the ground wire and the pull-up resistors") },
  [PS_BUS_KIND_DDC] = { check_display, check_display, check_cable },
  [PS_BUS_KIND_AUX] = { wake_panel, wake_panel, check_cable },
  [PS_BUS_KIND_NVIDIA] = { N_ ("NVIDIA’s driver does not say which connector a bus belongs to, so "
                               "try its other buses. If none answers, load the driver with "
                               "“NVreg_RegistryDwords=RMUseSwI2c=0x01;RMI2cSpeed=100”"),
                           use_software_i2c, use_software_i2c },
};

const char *
ps_bus_advise (PsBusKind kind, PsSymptom symptom)
{
  return _ (advice[kind][symptom]);
}

/* Pin 7 is WP on most parts and VCLK on dual-mode ones, and they want opposite levels. */
const char *
ps_chip_advise_unprotect (const PsChip *named)
{
  if (named != NULL && named->dual_mode)
    return _ ("This chip can be written only while VCLK (pin 7) is high, so connect that to its "
              "supply. On a 24LCS21 or 24LCS22, pin 3 must be high too");
  if (named != NULL && named->size > PS_CHIP_BANK_SIZE)
    return _ ("To allow writing, connect its WP pin (pin 7) to ground");
  return _ ("To allow writing, connect its WP pin (pin 7) to ground; but on a dual-mode chip such "
            "as the 24LC21, that pin is VCLK and must be high");
}
