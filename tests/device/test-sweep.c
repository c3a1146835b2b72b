/* Every fault at every transfer of a write. With "-m thorough", each flip in several more places.
 */
#include "device/rig.h"

#include <string.h>

/* Short, since every poll of a busy chip is like the last; it still takes two. */
#define WRITE_CYCLE_US 300
#define THOROUGH_ROUNDS 16

typedef struct
{
  const char *name;
  gsize size;
  guint page;
  guint old_blocks;
  guint new_blocks;
  PsOutcome without_fault;
  PsProtection protection;
  gsize firmware_at;   /* 0 for none */
  gsize named_size;    /* as with --chip */
  const char *marking; /* or this, for a part that its size does not name */
  BusModel bus;
  gboolean any_address;
  gboolean stores_at_once;
  gboolean hidden;
} Scene;

static const Scene scenes[] = {
  { "page-4", 256, 4, 1, 1, PS_OUTCOME_VERIFIED, .firmware_at = 128 },
  { "page-8", 256, 8, 1, 1, PS_OUTCOME_VERIFIED },
  { "page-16", 256, 16, 2, 2, PS_OUTCOME_VERIFIED },
  { "page-8-plain-adapter", 256, 8, 1, 1, PS_OUTCOME_VERIFIED, .bus = BUS_PLAIN },
  { "blank", 256, 8, 0, 1, PS_OUTCOME_VERIFIED },
  { "any-address", 256, 8, 1, 1, PS_OUTCOME_VERIFIED, .any_address = TRUE },
  { "protect-silent", 256, 8, 1, 1, PS_OUTCOME_UNCHANGED, PS_PROTECTION_SILENT },
  { "protect-busy", 256, 8, 1, 1, PS_OUTCOME_UNCHANGED, PS_PROTECTION_BUSY },
  { "protect-nak", 256, 16, 1, 1, PS_OUTCOME_UNCHANGED, PS_PROTECTION_NAK },
  { "protect-nak-unseen", 256, 16, 1, 1, PS_OUTCOME_UNCHANGED, PS_PROTECTION_NAK,
    .bus = BUS_PLAIN },
  { "protect-upper", 256, 16, 2, 2, PS_OUTCOME_ROLLED_BACK, PS_PROTECTION_UPPER },
  { "aliased", 128, 8, 1, 1, PS_OUTCOME_VERIFIED },
  { "aliased-blank-too-small", 128, 8, 0, 2, PS_OUTCOME_ROLLED_BACK },
  { "aliased-misnamed", 128, 8, 1, 2, PS_OUTCOME_ROLLED_BACK, .named_size = 256 },
  { "banked", 1024, 16, 1, 1, PS_OUTCOME_VERIFIED, .firmware_at = 256 },
  { "banked-blank", 512, 16, 0, 3, PS_OUTCOME_VERIFIED },
  { "wide", 4096, 32, 1, 1, PS_OUTCOME_VERIFIED, .firmware_at = 256 },
  { "wide-plain-adapter", 4096, 32, 1, 1, PS_OUTCOME_VERIFIED, .firmware_at = 256,
    .named_size = 4096, .bus = BUS_PLAIN },
  { "wide-blank", 4096, 32, 0, 1, PS_OUTCOME_VERIFIED, .named_size = 4096 },
  { "wide-blank-unnamed", 4096, 32, 0, 1, PS_OUTCOME_UNCHANGED },
  { "narrow-named-wide", 256, 8, 0, 1, PS_OUTCOME_ROLLED_BACK, .named_size = 4096 },
  { "ram", 256, 8, 1, 1, PS_OUTCOME_VERIFIED, .stores_at_once = TRUE },
  { "blank-fram-named-wide", 256, 8, 0, 1, PS_OUTCOME_ROLLED_BACK, .named_size = 4096,
    .stores_at_once = TRUE },
  { "odd-naks", 256, 8, 1, 1, PS_OUTCOME_VERIFIED, .bus = BUS_ODD_NAKS },
  { "dw-hdmi", 256, 8, 1, 1, PS_OUTCOME_VERIFIED, .bus = BUS_DW_HDMI },
  { "byte-wise", 256, 8, 1, 1, PS_OUTCOME_VERIFIED, .bus = BUS_BYTE_WISE },
  { "short-writes", 256, 16, 2, 2, PS_OUTCOME_VERIFIED, .bus = BUS_SHORT_WRITES },
  { "short-writes-wide", 4096, 32, 1, 1, PS_OUTCOME_VERIFIED, .firmware_at = 256,
    .bus = BUS_SHORT_WRITES },
  { "atom", 256, 8, 1, 1, PS_OUTCOME_VERIFIED, .bus = BUS_ATOM },
  { "read-only-bus", 256, 8, 1, 1, PS_OUTCOME_UNCHANGED, .bus = BUS_READ_ONLY },
  { "fragment", 256, 8, 1, 1, PS_OUTCOME_UNCHANGED, .bus = BUS_FRAGMENT },
  { "dual-mode", 128, 8, 1, 1, PS_OUTCOME_VERIFIED, .marking = "24LC21" },
  { "dual-mode-vclk-low", 128, 8, 1, 1, PS_OUTCOME_UNCHANGED, PS_PROTECTION_SILENT,
    .marking = "24LC21" },
  { "hidden", 256, 8, 1, 1, PS_OUTCOME_UNCHANGED, .firmware_at = 128, .hidden = TRUE },
  { "hidden-aux", 256, 8, 1, 2, PS_OUTCOME_UNCHANGED, .firmware_at = 128, .bus = BUS_SHORT_WRITES,
    .hidden = TRUE },
  { "hidden-wide", 4096, 32, 1, 1, PS_OUTCOME_UNCHANGED, .firmware_at = 128, .hidden = TRUE },
  { "hidden-blank", 256, 8, 0, 1, PS_OUTCOME_UNCHANGED, .hidden = TRUE },
  { "hidden-blank-named-wide", 256, 8, 0, 1, PS_OUTCOME_UNCHANGED, .named_size = 4096,
    .hidden = TRUE },
  { "hidden-wide-blank", 4096, 32, 0, 1, PS_OUTCOME_UNCHANGED, .named_size = 4096, .hidden = TRUE },
};

static Rig *
set_up (const Scene *scene)
{
  Rig *rig = rig_new (scene->size, scene->old_blocks);

  rig->model->page_size = scene->page;
  rig->model->protection = scene->protection;
  rig->model->write_cycle_us = WRITE_CYCLE_US;
  rig->model->ignores_address_pins = scene->any_address;
  if (scene->firmware_at != 0)
    rig_fill (rig, scene->firmware_at);
  rig->model->stores_at_once = scene->stores_at_once;
  rig_use_bus (rig, scene->bus);
  if (scene->hidden)
    rig_hide_chip (rig);
  return rig;
}

static const char *
judge_outcome (const Rig *rig, const PsEdid *edid, const PsWriteResult *result)
{
  if ((result->error == NULL) != (result->outcome == PS_OUTCOME_VERIFIED))
    return "the error contradicts the outcome";
  if (result->backup_path == NULL && rig->model->write_cycles > 0)
    return "a write cycle without a backup";
  if (rig_count_unfinished () != (result->outcome == PS_OUTCOME_DAMAGED))
    return "only a damaged chip is to be remembered";
  if (rig->sent_to_0x30 > 0)
    return "a transfer to 0x30";

  switch (result->outcome)
    {
    case PS_OUTCOME_VERIFIED:
      return rig_holds (rig, edid) ? NULL : "the chip holds something else";
    case PS_OUTCOME_DAMAGED:
      return rig->fault != FAULT_NONE && rig->fault <= FAULT_NAK_FOR_GOOD
                 ? NULL
                 : "gave up on a chip that still answers";
    default:
      return rig_is_untouched (rig) ? NULL : "the chip has changed";
    }
}

/* As a user would: plug it in again and restore, with no options. */
static const char *
judge_restore (Rig *rig)
{
  rig_reconnect (rig);

  g_autoptr (PsWriteResult) result = rig_restore (rig, NULL, NULL);

  if (result->error != NULL)
    return g_intern_string (result->error->message);
  if (!rig_is_untouched (rig))
    return "the restore did not bring back the original";
  return rig_count_unfinished () == 0 ? NULL : "still remembered after the restore";
}

/* Returns the number of transfers. */
static guint
try_fault (const Scene *scene, const PsEdid *edid, Fault fault, guint at, guint32 noise,
           PsOutcome *outcome)
{
  g_autoptr (Rig) rig = set_up (scene);
  /* Forced, so that no guard can stand in for the engine. */
  PsWriteOptions options = { ps_chip_for_size (scene->named_size), .force = TRUE };

  if (scene->marking != NULL)
    options.chip = ps_chip_parse (scene->marking, NULL);
  rig->fault = fault;
  rig->fault_at = at;
  rig->noise = noise;

  g_autoptr (PsWriteResult) result = rig_write (rig, edid, &options);
  guint transfers = rig->transfers;

  *outcome = result->outcome;
  /* No read shows where a garbled write landed in a hidden chip, which is why the user is told to
   * power it off and on and verify it. */
  if (scene->hidden && rig->garbled_two_bytes)
    {
      g_assert_cmpuint (ps_image_count_differences (rig->model->memory, rig->original, scene->size),
                        <=, 2);
      g_assert_nonnull (strstr (result->error->message, "off and on"));
      return transfers;
    }

  const char *complaint = judge_outcome (rig, edid, result);

  if (complaint == NULL && (result->outcome == PS_OUTCOME_DAMAGED || !rig_is_untouched (rig)))
    complaint = judge_restore (rig);
  if (complaint != NULL)
    g_error ("fault %d at transfer %u, noise %u: %s (%s), but: %s", fault, at, noise,
             ps_outcome_get_id (result->outcome),
             result->error != NULL ? result->error->message : "no error", complaint);
  return transfers;
}

static void
test_sweep (gconstpointer data)
{
  const Scene *scene = data;
  g_autoptr (PsEdid) edid = rig_make_edid (scene->new_blocks, 2);
  g_autoptr (GRand) random = g_rand_new_with_seed (g_str_hash (scene->name));
  guint seen[PS_OUTCOME_DAMAGED + 1] = { 0 };
  PsOutcome outcome = PS_OUTCOME_DAMAGED;
  guint transfers = try_fault (scene, edid, FAULT_NONE, 0, 0, &outcome);

  g_assert_cmpint (outcome, ==, scene->without_fault);
  for (Fault fault = FAULT_NONE + 1; fault < N_FAULTS; fault++)
    {
      gboolean varies = fault >= FAULT_DATA_NAK && fault <= FAULT_FLIP_ADDRESS;

      for (guint round = 0; round < (varies && g_test_thorough () ? THOROUGH_ROUNDS : 1); round++)
        for (guint at = 0; at < transfers; at++)
          {
            try_fault (scene, edid, fault, at, g_rand_int (random), &outcome);
            seen[outcome]++;
            /* One NAK is routine, and must not spoil a write. */
            if (fault == FAULT_ADDRESS_NAK && scene->without_fault == PS_OUTCOME_VERIFIED)
              g_assert_cmpint (outcome, ==, PS_OUTCOME_VERIFIED);
          }
    }

  g_test_message ("%u transfers: %u unchanged, %u verified, %u rolled back, %u damaged", transfers,
                  seen[0], seen[1], seen[2], seen[3]);
  g_assert_cmpuint (seen[PS_OUTCOME_UNCHANGED], >, 0);
  /* A bus that garbles its reads never gets as far as writing. */
  g_assert_cmpint (seen[PS_OUTCOME_DAMAGED] > 0, ==, scene->bus != BUS_FRAGMENT);
  if (scene->without_fault == PS_OUTCOME_VERIFIED)
    g_assert_cmpuint (seen[PS_OUTCOME_ROLLED_BACK], >, 0);
  else
    g_assert_cmpuint (seen[PS_OUTCOME_VERIFIED], ==, 0);
}

void
add_sweep_tests (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (scenes); i++)
    {
      g_autofree char *path = g_strconcat ("/sweep/", scenes[i].name, NULL);

      g_test_add_data_func (path, &scenes[i], test_sweep);
    }
}
