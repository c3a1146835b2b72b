/* Nothing but a write changes a target: every target on every bus, under every name, with every
 * fault at every transfer. */
#include "device/diagnose/ps-diagnosis.h"
#include "device/eeprom/ps-chip-readout.h"
#include "device/rig.h"

#include <string.h>

/* Past these, the transfers of a large chip are all alike. */
#define MAX_FAULTY_TRANSFERS 24
#define THOROUGH_FAULTY_TRANSFERS 200
#define NOISY_ROUNDS 4

typedef struct
{
  const char *name;
  gsize size;
  guint blocks;
  gsize firmware_at; /* 0 for none */
  gboolean stores_at_once;
  gboolean hidden;
  PsHalfOffset half_offset;
} Target;

static const Target targets[] = {
  { "24c01", 128, 1 },
  { "24c02", 256, 1, 128 },
  { "blank-24c02", 256 },
  { "24c32", 4096, 1, 256 },
  { "24c32-reading-on", 4096, 1, 256, .half_offset = PS_HALF_OFFSET_IGNORED },
  { "ram", 256, 2, .stores_at_once = TRUE },
  { "small-ram", 128, 1, .stores_at_once = TRUE },
  { "blank-ram", 256, .stores_at_once = TRUE },
  { "banked-fram", 512, 1, 128, .stores_at_once = TRUE },
  { "fram-with-a-blank-bank", 512, 0, 256, .stores_at_once = TRUE },
  { "wide-fram", 4096, 1, 256, .stores_at_once = TRUE },
  { "hidden", 256, 1, 128, .hidden = TRUE },
  { "hidden-wide", 4096, 1, 128, .hidden = TRUE },
};

/* What `read` and `verify` do. */
static void
read_out (Rig *rig, const PsChip *named, const PsEdid *edid)
{
  ps_readout_free (ps_readout_new (&rig->bus, named, &rig->watcher, NULL));
}

/* What `write --dry-run` does, and a write up to the user's answer. */
static void
plan (Rig *rig, const PsChip *named, const PsEdid *edid)
{
  g_autoptr (PsPlan) planned = ps_plan_write (
      &rig->bus, RIG_ADAPTER, edid, &(PsWriteOptions){ named, .force = TRUE }, &rig->watcher, NULL);

  if (planned != NULL)
    ps_plan_recheck (planned, &rig->bus, &rig->watcher, NULL);
}

static void
diagnose (Rig *rig, const PsChip *named, const PsEdid *edid)
{
  g_autoptr (PsAdapterInfo) adapter = ps_adapter_info_new (PS_ADAPTER_VIRTUAL);

  ps_diagnosis_free (ps_diagnosis_run (adapter, &rig->bus, named, &rig->watcher, NULL));
}

static const struct
{
  const char *name;
  void (*run) (Rig *rig, const PsChip *named, const PsEdid *edid);
  guint polls; /* before its probe */
} operations[] = { { "read", read_out },
                   { "dry-run", plan },
                   { "diagnose", diagnose, 1 + PS_DIAGNOSIS_POLLS *PS_DIAGNOSIS_ADDRESSES } };

typedef struct
{
  const Target *target;
  BusModel bus;
  const PsChip *named;
  gsize operation;
  const PsEdid *edid;
} Case;

/* Returns the number of transfers. */
static guint
try_fault (const Case *c, Fault fault, guint at, guint32 noise, GRand *static_noise)
{
  const Target *target = c->target;
  g_autoptr (Rig) rig = rig_new (target->size, target->blocks);

  rig->model->stores_at_once = target->stores_at_once;
  rig->model->half_offset = target->half_offset;
  rig->model->write_cycle_us = 300;
  rig_fill (rig, target->firmware_at != 0 ? target->firmware_at : target->size);
  rig_use_bus (rig, c->bus);
  if (target->hidden)
    rig_hide_chip (rig);
  memcpy (rig->original, rig->model->memory, target->size);
  rig->fault = fault;
  rig->fault_at = operations[c->operation].polls + at;
  rig->noise = noise;
  rig->bad_contact = static_noise;
  operations[c->operation].run (rig, c->named, c->edid);

  /* No master can prevent this: bits that change on their way make any transfer another one. It
   * is excused only where two offset bytes are needed, for a chip that looks blank. */
  if (!rig_is_untouched (rig) && !(rig->garbled_two_bytes && target->blocks == 0))
    g_error ("%s on %s as %s, fault %d at transfer %u, noise %u%s: the target has changed",
             operations[c->operation].name, rig_bus_names[c->bus],
             c->named != NULL ? c->named->name : "unnamed", fault, at, noise,
             static_noise != NULL ? ", bad contact" : "");
  return rig->transfers;
}

static void
try_every_fault (const Case *c, GRand *random)
{
  guint transfers = try_fault (c, FAULT_NONE, 0, 0, NULL);

  g_assert_true (transfers > 0 || c->bus == BUS_DW_HDMI);
  transfers =
      MIN (transfers, g_test_thorough () ? THOROUGH_FAULTY_TRANSFERS : MAX_FAULTY_TRANSFERS);
  for (guint at = 0; at < transfers; at++)
    {
      /* The operations share their probe, so each takes a share of the places. */
      if (!g_test_thorough () && at % G_N_ELEMENTS (operations) != c->operation)
        continue;
      for (Fault fault = FAULT_NONE + 1; fault < N_FAULTS; fault++)
        try_fault (c, fault, at, g_rand_int (random), NULL);
      /* The last byte of a read: that of the bank is the one that a wide offset repeats. */
      try_fault (c, FAULT_FLIP_LAST, at, 0, NULL);
    }
  for (guint round = 0; round < NOISY_ROUNDS; round++)
    try_fault (c, FAULT_NONE, 0, 0, random);
}

static void
test_target (gconstpointer target)
{
  static const gsize named_sizes[] = { 0, 512, 8192 };
  g_autoptr (PsEdid) edid = rig_make_edid (1, 2);
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (BusModel bus = 0; bus < N_BUSES; bus++)
    for (gsize name = 0; name < G_N_ELEMENTS (named_sizes); name++)
      for (gsize operation = 0; operation < G_N_ELEMENTS (operations); operation++)
        try_every_fault (
            &(Case){ target, bus, ps_chip_for_size (named_sizes[name]), operation, edid }, random);
}

void
add_read_only_tests (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (targets); i++)
    {
      g_autofree char *path = g_strconcat ("/read-only/", targets[i].name, NULL);

      g_test_add_data_func (path, &targets[i], test_target);
    }
}
