/* A diagnosis names the fault, and its report replays to the same result with no serial number. */
#include "core/ps-error.h"
#include "core/ps-text.h"
#include "device/diagnose/ps-diagnosis-report.h"
#include "device/diagnose/ps-diagnosis-text.h"
#include "device/rig.h"
#include "edid/ps-edid-walk.h"

#include <string.h>

#define NOISY_ROUNDS 6
#define FAULTY_TRANSFERS 70
#define SECRET_SIZE 4

typedef struct
{
  const char *name;
  gsize size;
  guint blocks;
  gsize firmware_at; /* 0 for none */
  PsDiagnosisVerdict verdict;
  PsHalfOffset half_offset;
} Target;

static const Target targets[] = {
  { "24c01", 128, 1 },
  { "24c02", 256, 2 },
  { "blank-24c02", 256 },
  { "foreign-24c02", 256, 0, 1, PS_VERDICT_OTHER_DATA },
  { "24c04", 512, 3 },
  { "24c16", 2048, 1, 128 },
  { "24c32", 4096, 1, 256 },
  { "24c32-with-only-an-edid", 4096, 1 },
  { "24c32-clearing-low", 4096, 1, 256, .half_offset = PS_HALF_OFFSET_SETS_HIGH_CLEARS_LOW },
  { "24c32-setting-low", 4096, 1, 256, .half_offset = PS_HALF_OFFSET_SETS_LOW },
  { "24c32-reading-on", 4096, 1, 256, .half_offset = PS_HALF_OFFSET_IGNORED },
};

static Rig *
make_rig (const Target *target, BusModel bus)
{
  Rig *rig = rig_new (target->size, target->blocks);

  rig->model->half_offset = target->half_offset;
  rig_fill (rig, target->firmware_at != 0 ? target->firmware_at : target->size);
  rig_use_bus (rig, bus);
  return rig;
}

static void
assert_hidden (const char *report, const guint8 *secret)
{
  g_autofree char *hex = ps_text_to_hex (secret, SECRET_SIZE);

  if (!ps_image_is_uniform (secret, SECRET_SIZE) && strstr (report, hex) != NULL)
    g_error ("The report gives %s away:\n%s", hex, report);
}

/* The serial number, the maker's own descriptors, and the start of whatever lies behind. */
static void
assert_no_secrets (const Rig *rig, const char *report)
{
  static const gsize places[] = { PS_EDID_SERIAL_NUMBER_AT, 95, 100, 113, 120, 140, 200, 300 };

  for (gsize i = 0; i < G_N_ELEMENTS (places) && places[i] < rig->model->chip->size; i++)
    assert_hidden (report, rig->model->memory + places[i]);
}

/* Every diagnosis of these tests also goes through its report. */
static PsDiagnosis *
diagnose (Rig *rig, const PsChip *named)
{
  g_autoptr (PsAdapterInfo) adapter = ps_adapter_info_new (PS_ADAPTER_VIRTUAL);
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) changes = NULL;

  adapter->name = g_strdup ("Rig");

  PsDiagnosis *diagnosis = ps_diagnosis_run (adapter, &rig->bus, named, &rig->watcher, &error);

  g_assert_no_error (error);

  g_autofree char *report = ps_diagnosis_format_report (diagnosis);
  g_autoptr (GBytes) bytes = g_bytes_new (report, strlen (report));
  g_autoptr (PsDiagnosis) replayed = ps_diagnosis_replay (bytes, &changes, &error);
  g_autoptr (GArray) observations = ps_diagnosis_list_observations (diagnosis);

  /* Where a wide chip was read from is not always to be told, and then the report says so. */
  gboolean excused = rig->bad_contact != NULL && rig->model->chip->offset_bytes == 2
                     && g_error_matches (error, PS_ERROR, PS_ERROR_REFUSED);

  if (replayed == NULL ? !excused : changes[0] != NULL)
    g_error ("on %s, fault %d at %u: %s", rig_bus_names[rig->bus_model], rig->fault, rig->fault_at,
             replayed == NULL ? error->message : changes[0]);
  for (guint i = 0; i < observations->len; i++)
    g_assert_cmpstr (g_array_index (observations, PsObservation, i).text, !=, "");
  assert_no_secrets (rig, report);
  return diagnosis;
}

static void
assert_verdict (Rig *rig, const PsChip *named, const char *verdict, const char *advice)
{
  g_autoptr (PsDiagnosis) diagnosis = diagnose (rig, named);
  g_autofree char *given = ps_diagnosis_dup_advice (diagnosis);

  if (!g_str_equal (ps_verdict_get_id (diagnosis->verdict), verdict) || !strstr (given, advice))
    g_error ("on %s: expected %s with “%s”, got %s: %s", rig_bus_names[rig->bus_model], verdict,
             advice, ps_verdict_get_id (diagnosis->verdict), given);
}

static void
test_target (gconstpointer data)
{
  const Target *target = data;
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  g_autoptr (Rig) rig = make_rig (target, BUS_IDEAL);

  assert_verdict (rig, NULL, ps_verdict_get_id (target->verdict), "");
  assert_verdict (rig, rig->model->chip, ps_verdict_get_id (target->verdict), "");

  /* No bus makes a sound contact look bad. */
  for (BusModel bus = 0; bus < N_BUSES; bus++)
    {
      g_autoptr (Rig) other = make_rig (target, bus);
      g_autoptr (PsDiagnosis) diagnosis = diagnose (other, NULL);

      if (diagnosis->verdict == PS_VERDICT_BAD_CONTACT && bus != BUS_FRAGMENT)
        g_error ("%s passes for a bad contact", rig_bus_names[bus]);
    }

  rig->bad_contact = random;
  for (guint round = 0; round < NOISY_ROUNDS; round++)
    assert_verdict (rig, NULL, "bad-contact", "Check the clip");
}

static char *
report_with_serial (const Target *target, BusModel bus, const char *serial)
{
  g_autoptr (Rig) rig = make_rig (target, bus);
  guint8 *edid = rig->model->memory;

  memcpy (edid + PS_EDID_SERIAL_NUMBER_AT, serial, SECRET_SIZE);
  memcpy (edid + 95, serial, SECRET_SIZE);
  edid[PS_EDID_CHECKSUM_AT] = ps_edid_checksum (edid, PS_EDID_BLOCK_SIZE);

  g_autoptr (PsDiagnosis) diagnosis = diagnose (rig, bus == BUS_PLAIN ? rig->model->chip : NULL);

  return ps_diagnosis_format_report (diagnosis);
}

/* Not even a checksum or an offset tells two panels of one model apart. */
static void
test_twins (void)
{
  static const BusModel buses[] = { BUS_IDEAL, BUS_PLAIN };

  for (gsize i = 0; i < G_N_ELEMENTS (targets); i++)
    for (gsize bus = 0; targets[i].blocks > 0 && bus < G_N_ELEMENTS (buses); bus++)
      {
        g_autofree char *one = report_with_serial (&targets[i], buses[bus], "A7x2");
        g_autofree char *other = report_with_serial (&targets[i], buses[bus], "k9QZ");

        if (!g_str_equal (one, other))
          g_error ("The reports of two %s on %s differ", targets[i].name,
                   rig_bus_names[buses[bus]]);
      }
}

static void
test_faults (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (Fault fault = FAULT_NONE + 1; fault < FAULT_CANCEL; fault++)
    for (guint at = 0; at < FAULTY_TRANSFERS; at++)
      {
        g_autoptr (Rig) rig = make_rig (&targets[1], BUS_IDEAL);

        rig->fault = fault;
        rig->fault_at = at;
        rig->noise = g_rand_int (random);

        g_autoptr (PsDiagnosis) diagnosis = diagnose (rig, NULL);

        if (at >= rig->transfers)
          break;
        if (fault <= FAULT_UNPLUG_AFTER)
          g_assert_cmpstr (ps_verdict_get_id (diagnosis->verdict), ==, "adapter-failed");
        else if (fault == FAULT_NAK_FOR_GOOD)
          g_assert_cmpint (ps_verdict_get_sign (diagnosis->verdict), ==, PS_SIGN_BAD);
      }
}

static void
test_advice (void)
{
  g_autoptr (Rig) rig = make_rig (&targets[1], BUS_IDEAL);
  g_autoptr (Rig) wide = make_rig (&targets[6], BUS_PLAIN);
  g_autoptr (Rig) nvidia = make_rig (&targets[1], BUS_FRAGMENT);

  /* A real monitor has been recorded refusing its first call. */
  rig->model->busy_until_us = 2000;
  assert_verdict (rig, NULL, "healthy", "read the chip");
  assert_verdict (rig, ps_chip_for_size (8192), "unreadable", "one-byte offsets");
  rig->model->memory[20] ^= 1;
  assert_verdict (rig, NULL, "healthy", "damage is in the chip");
  rig->model->address = 0x54;
  assert_verdict (rig, NULL, "wrong-address", "0x54");
  rig->sim.model = NULL;
  assert_verdict (rig, NULL, "empty-bus", "not swapped");
  rig->bus.caps.kind = PS_BUS_KIND_AUX;
  assert_verdict (rig, NULL, "empty-bus", "powered down");

  assert_verdict (wide, NULL, "unknown-chip", "marking");
  assert_verdict (wide, wide->model->chip, "healthy", "read the chip");
  assert_verdict (nvidia, NULL, "unreadable", "RMUseSwI2c");
}

static void
test_place_of_a_difference (void)
{
  g_autoptr (Rig) rig = make_rig (&targets[1], BUS_IDEAL);

  ps_diagnosis_free (diagnose (rig, NULL));
  rig->fault = FAULT_FLIP_LAST;
  rig->fault_at = 2 * rig->transfers - 1;

  g_autoptr (PsDiagnosis) diagnosis = diagnose (rig, NULL);

  g_assert_cmpint (diagnosis->verdict, ==, PS_VERDICT_BAD_CONTACT);
  g_assert_cmpuint (diagnosis->spoiled_reads, ==, 1);
  for (guint at = 0; at < PS_DIAGNOSIS_READ_SIZE; at++)
    g_assert_cmpint (diagnosis->differs[at], ==, at == 0xff);
}

void
add_diagnosis_tests (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (targets); i++)
    {
      g_autofree char *path = g_strconcat ("/diagnosis/", targets[i].name, NULL);

      g_test_add_data_func (path, &targets[i], test_target);
    }
  g_test_add_func ("/diagnosis/twins", test_twins);
  g_test_add_func ("/diagnosis/faults", test_faults);
  g_test_add_func ("/diagnosis/advice", test_advice);
  g_test_add_func ("/diagnosis/place-of-a-difference", test_place_of_a_difference);
}
