/* What logic analyser recordings of real EEPROMs show (sigrok-dumps, public domain), as conditions
 * on the simulated chip that the other tests rely on. */
#include "device/eeprom/ps-chip-readout.h"
#include "device/rig.h"

#include <string.h>

#define WRITE_ADDRESS (PS_CHIP_ADDRESS << 1)
#define READ_ADDRESS (WRITE_ADDRESS | 1)
#define LONG_AFTER_US 100000

/* A Microchip 24AA025UID refused its address 3.1 ms after a write, and took it at 4.0 ms. */
static PsEepromModel *
new_24aa025 (void)
{
  PsEepromModel *model = ps_eeprom_model_new (ps_chip_for_size (256));

  model->page_size = 16;
  model->write_cycle_us = 3500;
  return model;
}

static gboolean
call (PsEepromModel *model, guint8 address_byte, gint64 now_us)
{
  ps_eeprom_model_start (model);
  return ps_eeprom_model_write (model, address_byte, now_us);
}

static void
seek (PsEepromModel *model, guint offset, gint64 now_us)
{
  g_assert_true (call (model, model->address << 1, now_us));
  for (guint i = model->chip->offset_bytes; i-- > 0;)
    g_assert_true (ps_eeprom_model_write (model, offset >> 8 * i, now_us));
}

/* Writes 0, 1, 2 and so on. */
static void
write_count (PsEepromModel *model, guint offset, guint length)
{
  seek (model, offset, 0);
  for (guint i = 0; i < length; i++)
    g_assert_true (ps_eeprom_model_write (model, i, 0));
  ps_eeprom_model_stop (model, 0);
}

static void
read_at (PsEepromModel *model, guint offset, guint8 *data, gsize length, gint64 now_us)
{
  seek (model, offset, now_us);
  g_assert_true (call (model, model->address << 1 | 1, now_us));
  for (gsize i = 0; i < length; i++)
    data[i] = ps_eeprom_model_read (model);
  ps_eeprom_model_stop (model, now_us);
}

static void
test_page_wrap (void)
{
  static const struct
  {
    guint offset;
    guint length;
    guint8 page[16];
  } writes[] = {
    { 0, 16, { 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15 } },
    { 0, 17, { 16, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15 } },
    { 8, 16, { 8, 9, 10, 11, 12, 13, 14, 15, 0, 1, 2, 3, 4, 5, 6, 7 } },
    { 0, 48, { 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 47 } },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (writes); i++)
    {
      g_autoptr (PsEepromModel) model = new_24aa025 ();
      guint8 seen[48];

      write_count (model, writes[i].offset, writes[i].length);
      read_at (model, 0, seen, sizeof seen, LONG_AFTER_US);
      g_assert_cmpmem (seen, 16, writes[i].page, 16);
      for (gsize at = 16; at < sizeof seen; at++)
        g_assert_cmpuint (seen[at], ==, 0xff);
    }
}

/* A master that does not retry loses each byte that it sends during a write cycle. */
static void
test_writes_while_busy (void)
{
  static const struct
  {
    gint64 spacing_us;
    guint one_in;
  } runs[] = { { 1000, 4 }, { 2000, 2 }, { 3000, 2 }, { 4000, 1 }, { 6000, 1 } };

  for (gsize i = 0; i < G_N_ELEMENTS (runs); i++)
    {
      g_autoptr (PsEepromModel) model = new_24aa025 ();
      gint64 now_us = 0;
      guint8 seen[128];

      for (guint at = 0; at < sizeof seen; at++, now_us += runs[i].spacing_us)
        {
          gboolean taken = at % runs[i].one_in == 0;

          g_assert_cmpint (call (model, WRITE_ADDRESS, now_us), ==, taken);
          if (!taken)
            continue;
          g_assert_true (ps_eeprom_model_write (model, at, now_us));
          g_assert_true (ps_eeprom_model_write (model, at, now_us));
          ps_eeprom_model_stop (model, now_us);
        }
      read_at (model, 0, seen, sizeof seen, now_us + LONG_AFTER_US);
      for (guint at = 0; at < sizeof seen; at++)
        g_assert_cmpuint (seen[at], ==, at % runs[i].one_in == 0 ? at : 0xff);
    }
}

/* An ST M24C02 and a monitor both answered at once after these. */
static void
test_no_data_no_cycle (void)
{
  g_autoptr (PsEepromModel) model = new_24aa025 ();

  g_assert_true (call (model, WRITE_ADDRESS, 0));
  ps_eeprom_model_stop (model, 0);
  seek (model, 0, 0);
  ps_eeprom_model_stop (model, 0);
  g_assert_true (call (model, WRITE_ADDRESS, 0));
  g_assert_cmpuint (model->write_cycles, ==, 0);
}

/* An onsemi CAT24C256 at 0x51 was busy for 2.3 ms, however often it was polled. */
static void
test_two_offset_bytes (void)
{
  g_autoptr (PsEepromModel) model = ps_eeprom_model_new (ps_chip_for_size (32768));
  guint8 seen[64];

  model->address = PS_CHIP_ADDRESS + 1;
  model->write_cycle_us = 2300;
  g_assert_false (call (model, READ_ADDRESS, 0));
  write_count (model, 0x2040, sizeof seen);
  for (gint64 now_us = 0; now_us < model->write_cycle_us; now_us += 50)
    g_assert_false (call (model, model->address << 1, now_us));
  read_at (model, 0x2040, seen, sizeof seen, model->write_cycle_us);
  for (guint at = 0; at < sizeof seen; at++)
    g_assert_cmpuint (seen[at], ==, at);
  g_assert_cmpmem (model->memory + 0x2040, sizeof seen, seen, sizeof seen);
}

/* A monitor behind a DisplayPort adapter refused the first call, and answered 2 ms later. */
static void
test_late_display (void)
{
  g_autoptr (Rig) rig = rig_new (256, 2);

  rig->model->busy_until_us = 2000;

  g_autoptr (PsReadout) readout = ps_readout_new (&rig->bus, NULL, NULL, NULL);

  g_assert_nonnull (readout);
  g_assert_cmpmem (g_bytes_get_data (readout->image, NULL), g_bytes_get_size (readout->image),
                   rig->model->memory, 256);
}

void
add_real_chip_tests (void)
{
  g_test_add_func ("/real-chips/page-wrap", test_page_wrap);
  g_test_add_func ("/real-chips/writes-while-busy", test_writes_while_busy);
  g_test_add_func ("/real-chips/no-data-no-cycle", test_no_data_no_cycle);
  g_test_add_func ("/real-chips/two-offset-bytes", test_two_offset_bytes);
  g_test_add_func ("/real-chips/late-display", test_late_display);
}
