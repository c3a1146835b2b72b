/* Telling chips apart without changing them, and reading what a host would. */
#include "device/eeprom/ps-chip-readout.h"
#include "device/rig.h"

#include <string.h>

static PsReadout *
read_chip (Rig *rig, gsize named_size, GError **error)
{
  memcpy (rig->original, rig->model->memory, rig->model->chip->size);

  PsReadout *readout = ps_readout_new (&rig->bus, ps_chip_for_size (named_size), NULL, error);

  g_assert_true (rig_is_untouched (rig));
  return readout;
}

static void
assert_reads_whole (Rig *rig, gsize named_size)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PsReadout) readout = read_chip (rig, named_size, &error);

  g_assert_no_error (error);
  g_assert_cmpuint (readout->layout.offset_bytes, ==, rig->model->chip->offset_bytes);
  g_assert_cmpmem (g_bytes_get_data (readout->image, NULL), g_bytes_get_size (readout->image),
                   rig->model->memory, rig->model->chip->size);
  g_assert_cmpuint (rig->model->write_cycles, ==, 0);
  g_assert_cmpuint (rig->sent_to_0x30, ==, 0);
}

static void
test_chip_names (void)
{
  static const struct
  {
    const char *text;
    gsize size;
  } names[] = {
    { "24c02", 256 },    { "AT24C01C", 128 }, { "24LC16B", 2048 }, { "M24C64-R", 8192 },
    { "24C512", 65536 }, { "24c03", 0 },      { "24C1024", 0 },    { "93C46", 0 },
    { "", 0 },           { "AT24CM02", 0 },   { "M24M01", 0 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    g_assert_true (ps_chip_parse (names[i].text, NULL) == ps_chip_for_size (names[i].size));
}

static void
test_markings (void)
{
  static const char *const markings[][2] = {
    { "AT24C02C", "24C02" },    { "24LC02B", "24C02" },   { "M24C02-WMN6P", "24C02" },
    { "BR24G02FJ-3", "24C02" }, { "S-24C02D", "24C02" },  { "ATMEL 24C02N", "24C02" },
    { "24AA025UID", "24C02" },  { "FM24CL04B", "24C04" }, { "HN58X2464", "24C64" },
    { "M24256-BW", "24C256" },  { "24LC21A", "24LC21" },  { "24LCS21A", "24LC21" },
    { "CAT24C21", "24LC21" },   { "ST24FC21", "24LC21" }, { "24LCS22A-I/SN", "24LC22" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (markings); i++)
    {
      g_autoptr (GError) error = NULL;
      const PsChip *chip = ps_chip_parse (markings[i][0], &error);

      g_assert_no_error (error);
      g_assert_cmpstr (chip->name, ==, markings[i][1]);
    }
  g_assert_cmpuint (ps_chip_parse ("24LC21", NULL)->size, ==, 128);
  g_assert_cmpuint (ps_chip_parse ("24LC22A", NULL)->size, ==, 256);
}

/* As after another programmer has filled it with a dump of a 24C02. */
static void
test_wide_part_full_of_copies (void)
{
  g_autoptr (Rig) rig = rig_new (4096, 2);

  for (gsize at = 256; at < 4096; at += 256)
    memcpy (rig->model->memory + at, rig->model->memory, 256);
  assert_reads_whole (rig, 0);
}

static void
test_every_size (void)
{
  for (gsize size = PS_CHIP_MIN_SIZE; size <= PS_CHIP_MAX_SIZE; size *= 2)
    for (guint firmware = 0; firmware < 2; firmware++)
      {
        g_autoptr (Rig) rig = rig_new (size, 1);

        rig_fill (rig, firmware ? 128 : size);
        assert_reads_whole (rig, 0);
      }
}

/* Whatever the part makes of half an offset, and wherever its pointer was left. */
static void
test_wide_parts (void)
{
  g_autoptr (PsEdid) edid = rig_make_edid (1, 2);

  for (PsHalfOffset half = 0; half <= PS_HALF_OFFSET_IGNORED; half++)
    for (guint variant = 0; variant < 16; variant++)
      {
        g_autoptr (Rig) rig = rig_new (8192, 1);
        gboolean plain = variant & 1;

        rig->model->half_offset = half;
        rig->model->pointer = (gsize[]){ 0, 0x80, 0x100, 0x1234 }[variant / 4];
        rig_fill (rig, variant & 2 ? 0x100 : 8192);
        if (plain)
          rig_use_bus (rig, BUS_PLAIN);

        /* It may ask for the part's name, but it may not guess wrongly. */
        g_autoptr (PsWriteResult) result = rig_write (rig, edid, NULL);

        if (result->error == NULL)
          g_assert_true (rig_holds (rig, edid));
        else
          {
            g_assert_true (plain || half == PS_HALF_OFFSET_SETS_LOW);
            g_assert_cmpint (result->outcome, ==, PS_OUTCOME_UNCHANGED);
            g_assert_cmpuint (rig->model->write_cycles, ==, 0);
          }
        if (result->error == NULL || (plain && half == PS_HALF_OFFSET_SETS_LOW))
          continue;

        g_autoptr (PsWriteResult) named =
            rig_write (rig, edid, &(PsWriteOptions){ ps_chip_for_size (8192) });

        g_assert_no_error (named->error);
        g_assert_true (rig_holds (rig, edid));
      }
}

static void
test_plain_adapter_asks (void)
{
  g_autoptr (Rig) rig = rig_new (4096, 1);
  g_autoptr (GError) error = NULL;

  rig_fill (rig, 256);
  rig_use_bus (rig, BUS_PLAIN);
  g_assert_null (read_chip (rig, 0, &error));
  g_assert_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_NEEDS_CHIP);
  assert_reads_whole (rig, 4096);
}

static void
test_wrong_width_named (void)
{
  static const gsize sizes[][2] = { { 256, 4096 }, { 2048, 4096 }, { 4096, 256 }, { 4096, 2048 } };
  g_autoptr (PsEdid) edid = rig_make_edid (1, 2);

  for (gsize i = 0; i < G_N_ELEMENTS (sizes); i++)
    for (guint variant = 0; variant < 4; variant++)
      {
        g_autoptr (Rig) rig = rig_new (sizes[i][0], variant & 1);
        PsWriteOptions options = { ps_chip_for_size (sizes[i][1]), .force = TRUE };

        if (variant & 2)
          rig_use_bus (rig, BUS_PLAIN);

        g_autoptr (PsWriteResult) result = rig_write (rig, edid, &options);

        g_assert_nonnull (result->error);
        g_assert_cmpint (result->outcome, !=, PS_OUTCOME_DAMAGED);
        g_assert_true (rig_is_untouched (rig));
        if (variant & 1)
          g_assert_cmpuint (rig->model->write_cycles, ==, 0);
      }
}

static void
test_too_small_a_name_cuts_nothing_off (void)
{
  static const gsize sizes[][2] = { { 256, 128 }, { 2048, 256 }, { 8192, 4096 } };

  for (gsize i = 0; i < G_N_ELEMENTS (sizes); i++)
    {
      g_autoptr (Rig) rig = rig_new (sizes[i][0], 2);

      rig_fill (rig, 256);
      assert_reads_whole (rig, sizes[i][1]);
    }
}

static void
test_no_chip (void)
{
  g_autoptr (Rig) rig = rig_new (256, 1);
  g_autoptr (GError) error = NULL;

  rig->model->address = 0x54;
  g_assert_null (read_chip (rig, 0, &error));
  g_assert_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_NO_CHIP);
  g_assert_nonnull (strstr (error->message, "0x54"));
  g_clear_error (&error);

  rig->sim.model = NULL;
  g_assert_null (read_chip (rig, 256, &error));
  g_assert_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_NO_CHIP);
}

static gboolean
acknowledge_everything (PsBus *bus, const PsI2cMessage *messages, gsize count, GError **error)
{
  if (messages[count - 1].read)
    memset (messages[count - 1].data, 0xff, messages[count - 1].length);
  return TRUE;
}

static void
test_empty_bus_without_naks (void)
{
  PsBus bus = { &(PsBusOps){ acknowledge_everything }, { 0, 32, 32, 100 } };
  g_autoptr (GError) error = NULL;

  g_assert_null (ps_readout_new (&bus, NULL, NULL, &error));
  g_assert_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_NO_CHIP);
}

static void
test_segments (void)
{
  g_autoptr (PsEdid) edid = rig_make_edid (5, 1);

  for (guint variant = 0; variant < 3; variant++)
    {
      g_autoptr (Rig) rig = rig_new (1024, 5);

      rig->model->segmented = variant > 0;
      rig->model->keeps_segment = variant == 2;
      rig->bus.caps.max_read = 32;

      g_autoptr (PsReadout) readout = read_chip (rig, 0, NULL);

      g_assert_true (ps_edid_equal (readout->edid, edid));
      g_assert_null (readout->shortfall);
      g_assert_cmpuint (rig->model->segment, ==, 0);
      g_assert_cmpint (rig->sent_to_0x30 > 0, ==, rig->model->segmented);
    }
}

static void
test_segments_are_read_twice (void)
{
  g_autoptr (Rig) sound = rig_new (512, 3);
  g_autoptr (Rig) rig = rig_new (512, 3);
  g_autoptr (GError) error = NULL;

  sound->model->segmented = rig->model->segmented = TRUE;
  ps_readout_free (read_chip (sound, 0, NULL));
  /* The last transfer only resets the segment pointer. */
  rig->fault = FAULT_FLIP_DATA;
  rig->fault_at = sound->transfers - 2;
  g_assert_null (read_chip (rig, 0, &error));
  g_assert_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_BAD_CONTACT);
  g_assert_nonnull (strstr (error->message, "block 2"));
}

static void
test_segments_out_of_reach (void)
{
  g_autoptr (Rig) rig = rig_new (512, 3);

  rig->model->segmented = TRUE;
  rig_use_bus (rig, BUS_PLAIN);

  g_autoptr (PsReadout) readout = read_chip (rig, 0, NULL);

  g_assert_cmpuint (ps_edid_get_size (readout->edid), ==, 256);
  g_assert_nonnull (strstr (readout->shortfall, "E-DDC"));
  g_assert_cmpuint (rig->sent_to_0x30, ==, 0);
}

static void
test_lock_addresses (void)
{
  g_autoptr (Rig) rig = rig_new (256, 1);
  guint8 bytes[2] = { 0 };

  for (guint8 address = 0x30; address <= 0x37; address++)
    for (gsize length = 0; length <= sizeof bytes; length++)
      {
        const PsI2cMessage messages[] = {
          { address, FALSE, bytes, length },
          { 0x50, FALSE, bytes, 1 },
          { 0x50, TRUE, bytes, 1 },
        };

        for (gsize count = 1; count <= 3; count++)
          if (address != 0x30 || length != 1 || count != 3)
            g_assert_false (ps_bus_transfer (&rig->bus, messages, count, NULL));
      }
  g_assert_cmpuint (rig->transfers, ==, 0);
}

void
add_probe_tests (void)
{
  g_test_add_func ("/probe/chip-names", test_chip_names);
  g_test_add_func ("/probe/markings", test_markings);
  g_test_add_func ("/probe/wide-part-full-of-copies", test_wide_part_full_of_copies);
  g_test_add_func ("/probe/every-size", test_every_size);
  g_test_add_func ("/probe/wide-parts", test_wide_parts);
  g_test_add_func ("/probe/plain-adapter-asks", test_plain_adapter_asks);
  g_test_add_func ("/probe/wrong-width-named", test_wrong_width_named);
  g_test_add_func ("/probe/too-small-a-name", test_too_small_a_name_cuts_nothing_off);
  g_test_add_func ("/probe/no-chip", test_no_chip);
  g_test_add_func ("/probe/empty-bus-without-naks", test_empty_bus_without_naks);
  g_test_add_func ("/probe/segments", test_segments);
  g_test_add_func ("/probe/segments-are-read-twice", test_segments_are_read_twice);
  g_test_add_func ("/probe/segments-out-of-reach", test_segments_out_of_reach);
  g_test_add_func ("/probe/lock-addresses", test_lock_addresses);
}
