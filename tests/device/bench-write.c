/* Writes an EDID to a modelled chip for benchmarks/write.py, and prints the modelled microseconds,
 * the write cycles and the USB round trips. Arguments: IMAGE EDID PAGE ADDRESSES NAMED BUS, where
 * BUS is "ch341", or the longest read of a bus that takes no time of its own. */
#include "core/ps-file.h"
#include "device/sim/ps-sim-bus.h"
#include "device/timed-ch341.h"
#include "device/write/ps-safe-write.h"

#include <string.h>

int
main (int argc, char **argv)
{
  g_assert (argc == 7);

  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) image = ps_file_read (argv[1], PS_CHIP_MAX_SIZE, NULL);
  g_autoptr (GBytes) bytes = ps_file_read (argv[2], PS_CHIP_MAX_SIZE, NULL);
  g_autoptr (PsEdid) edid = ps_edid_new (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
  g_autoptr (PsEepromModel) model =
      ps_eeprom_model_new (ps_chip_for_size (g_bytes_get_size (image)));
  PsSimBus sim;

  memcpy (model->memory, g_bytes_get_data (image, NULL), model->chip->size);
  model->page_size = g_ascii_strtoull (argv[3], NULL, 10);
  ps_sim_bus_init (&sim, model);
  model->ignores_address_pins = g_str_equal (argv[4], "8");
  sim.bus.caps.max_read = g_ascii_strtoull (argv[6], NULL, 10);

  g_autoptr (PsBus) ch341 = g_str_equal (argv[6], "ch341") ? timed_ch341_open (model) : NULL;
  PsBus *bus = ch341 != NULL ? ch341 : &sim.bus;
  PsWriteOptions options = { g_str_equal (argv[5], "1") ? model->chip : NULL, .force = TRUE };
  g_autoptr (PsPlan) plan = ps_plan_write (bus, "virtual:model", edid, &options, NULL, &error);

  g_assert_no_error (error);

  g_autoptr (PsWriteResult) result = ps_write_run (plan, bus, NULL);

  g_assert_no_error (result->error);
  g_assert (memcmp (model->memory, ps_edid_get_data (edid), ps_edid_get_size (edid)) == 0);
  g_print ("%" G_GINT64_FORMAT " %u %u\n", ps_bus_now_us (bus), model->write_cycles,
           timed_ch341_count_round_trips ());
  return 0;
}
