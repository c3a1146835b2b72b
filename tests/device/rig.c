#include "device/rig.h"

#include "edid/ps-edid-fields.h"
#include "edid/ps-edid-structure.h"
#include "edid/ps-edid-walk.h"

#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

guint rig_syncs;

/* The sweep stores tens of thousands of backups. */
int
fsync (int fd)
{
  rig_syncs++;
  return 0;
}

static gboolean
fail (GError **error, PsDeviceError code)
{
  g_set_error_literal (error, PS_DEVICE_ERROR, code, "injected");
  return FALSE;
}

/* The first message stops short, and a STOP follows. */
static void
send_part (Rig *self, PsI2cMessage first)
{
  if (first.read)
    return;
  first.length = self->noise % first.length;
  self->sim.bus.ops->transfer (&self->sim.bus, &first, 1, NULL);
}

static gboolean
send_flipped (Rig *self, const PsI2cMessage *messages, gsize count, GError **error)
{
  PsI2cMessage copy[3];
  guint8 sent[2 + PS_CHIP_MAX_PAGE] = { 0 };
  const PsI2cMessage *last = &messages[count - 1];
  gsize offset_bytes = MIN (self->model->chip->offset_bytes, messages[0].length);
  guint8 bit = 1 << (self->noise % 8);
  guint pick = self->noise / 8;

  memcpy (copy, messages, count * sizeof *copy);
  if (!copy[0].read)
    copy[0].data = memcpy (sent, messages[0].data, messages[0].length);

  if (self->fault == FAULT_FLIP_ADDRESS)
    copy[pick % count].address ^= 1 << (self->noise % 3);
  else if (self->fault == FAULT_FLIP_OFFSET)
    sent[pick % offset_bytes] ^= bit;
  else if (!last->read)
    sent[last->length - 1 - pick % MAX (last->length - offset_bytes, 1)] ^= bit;

  self->garbled_two_bytes = !messages[0].read && messages[0].length >= 2
                            && (self->fault != FAULT_FLIP_DATA || !last->read);

  gboolean done = self->sim.bus.ops->transfer (&self->sim.bus, copy, count, error);

  if (done && self->fault == FAULT_FLIP_DATA && last->read)
    last->data[pick % last->length] ^= bit;
  return done;
}

static gboolean
send_faulty (Rig *self, const PsI2cMessage *messages, gsize count, GError **error)
{
  switch (self->fault)
    {
    case FAULT_UNPLUG_DURING:
      send_part (self, messages[0]);
      return fail (error, PS_DEVICE_ERROR_UNPLUGGED);
    case FAULT_UNPLUG_AFTER:
      ps_bus_transfer (&self->sim.bus, messages, count, NULL);
      G_GNUC_FALLTHROUGH;
    case FAULT_UNPLUG_BEFORE:
      return fail (error, PS_DEVICE_ERROR_UNPLUGGED);
    case FAULT_NAK_FOR_GOOD:
      self->sim.model = NULL;
      G_GNUC_FALLTHROUGH;
    case FAULT_ADDRESS_NAK:
      return fail (error, PS_DEVICE_ERROR_ADDRESS_NAK);
    case FAULT_DATA_NAK:
      send_part (self, messages[0]);
      if (self->bus.caps.flags & PS_BUS_SEES_DATA_NAK)
        return fail (error, PS_DEVICE_ERROR_DATA_NAK);
      return !messages[count - 1].read
             || ps_bus_transfer (&self->sim.bus, &messages[count - 1], 1, error);
    case FAULT_CANCEL:
      g_cancellable_cancel (self->watcher.cancellable);
      return ps_bus_transfer (&self->sim.bus, messages, count, error);
    case FAULT_FLIP_LAST:
      if (!ps_bus_transfer (&self->sim.bus, messages, count, error))
        return FALSE;
      if (messages[count - 1].read)
        messages[count - 1].data[messages[count - 1].length - 1] ^= 1;
      return TRUE;
    default:
      return send_flipped (self, messages, count, error);
    }
}

/* Flips a bit, or lets go of the line for the rest of the read. */
static void
spoil (GRand *random, const PsI2cMessage *read)
{
  gsize at = g_rand_int (random) % read->length;

  if (g_rand_boolean (random))
    read->data[at] ^= 1 << g_rand_int_range (random, 0, 8);
  else
    memset (read->data + at, 0xff, read->length - at);
}

static gboolean
rig_transfer (PsBus *bus, const PsI2cMessage *messages, gsize count, GError **error)
{
  Rig *self = (Rig *) bus;
  guint index = self->transfers++;

  self->sim.bus.caps = bus->caps;
  self->sent_to_0x30 += (messages[0].address & 0x78) == 0x30;
  if (self->model->write_cycles == 0)
    self->syncs_before_first_cycle = rig_syncs;
  if (self->fault_at_cycle != 0 && self->model->write_cycles >= self->fault_at_cycle)
    {
      self->fault_at = index;
      self->fault_at_cycle = 0;
    }
  if (self->fault != FAULT_NONE && index == self->fault_at)
    return send_faulty (self, messages, count, error);
  if (self->fault != FAULT_NONE && self->fault <= FAULT_UNPLUG_AFTER && index > self->fault_at)
    return fail (error, PS_DEVICE_ERROR_UNPLUGGED);
  if (self->idle_from_cycle != 0 && self->model->write_cycles >= self->idle_from_cycle
      && messages[count - 1].read)
    return TRUE;
  if (!ps_bus_transfer (&self->sim.bus, messages, count, error))
    return FALSE;
  if (self->bad_contact != NULL && messages[count - 1].read && g_rand_boolean (self->bad_contact))
    spoil (self->bad_contact, &messages[count - 1]);
  return TRUE;
}

static gint64
rig_now_us (PsBus *bus)
{
  return ((Rig *) bus)->sim.now_us;
}

/* Time runs faster while nothing is attached, which only shortens the waits for it. */
static void
rig_sleep_us (PsBus *bus, gint64 duration_us)
{
  Rig *self = (Rig *) bus;

  self->sim.now_us += duration_us * (self->sim.model == NULL ? 100 : 1);
}

void
rig_forget_backups (void)
{
  g_autofree char *folder = ps_backup_get_folder ();
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);

  for (const char *name; dir != NULL && (name = g_dir_read_name (dir)) != NULL;)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);

      g_assert_no_errno (g_unlink (path));
    }
}

PsEdid *
rig_make_edid (guint blocks, guint variant)
{
  PsEdid *edid = ps_edid_new_blank ();
  g_autoptr (GRand) random = g_rand_new_with_seed (variant);
  guint8 block[PS_EDID_BLOCK_SIZE];

  /* Product, serial number, colors, and a descriptor of the maker's own in place of the last two.
   */
  memcpy (block, ps_edid_get_data (edid), sizeof block);
  for (guint i = 10; i < PS_EDID_EXTENSION_COUNT_AT; i++)
    if (i < 16 || (i >= 25 && i < 27) || (i >= 90 && (i - 90) % 18 >= 5))
      block[i] = g_rand_int (random);
  block[93] = block[111] = 0x0f;
  block[PS_EDID_EXTENSION_COUNT_AT] = blocks - 1;
  ps_edid_splice (edid, 0, sizeof block, block, sizeof block);
  ps_edid_update_checksums (edid, 0);

  for (guint index = 1; index < blocks; index++)
    {
      for (guint i = 0; i < sizeof block; i++)
        block[i] = g_rand_int (random);
      block[0] = 0xff; /* the maker's own */
      ps_edid_splice (edid, index * sizeof block, 0, block, sizeof block);
      ps_edid_update_checksums (edid, index);
    }
  return edid;
}

Rig *
rig_new (gsize chip_size, guint blocks)
{
  static const PsBusOps ops = { rig_transfer, NULL, rig_now_us, rig_sleep_us };
  Rig *self = g_new0 (Rig, 1);

  rig_forget_backups ();
  rig_syncs = 0;
  self->model = ps_eeprom_model_new (ps_chip_for_size (chip_size));
  self->original = g_malloc (chip_size);
  ps_sim_bus_init (&self->sim, self->model);
  self->bus = (PsBus){ &ops, self->sim.bus.caps };
  rig_use_bus (self, BUS_IDEAL);
  self->watcher.cancellable = g_cancellable_new ();
  if (blocks > 0)
    {
      g_autoptr (PsEdid) edid = rig_make_edid (blocks, 1);

      memcpy (self->model->memory, ps_edid_get_data (edid), ps_edid_get_size (edid));
    }
  return self;
}

void
rig_free (Rig *self)
{
  ps_eeprom_model_free (self->model);
  ps_eeprom_model_free (self->copy);
  g_object_unref (self->watcher.cancellable);
  g_free (self->original);
  g_free (self);
}

void
rig_fill (Rig *self, gsize start)
{
  for (gsize i = start; i < self->model->chip->size; i++)
    self->model->memory[i] = (guint32) (i * i * 2654435761U + i * 40503U) >> 19;
}

void
rig_unplug_after_cycles (Rig *self, guint cycles)
{
  self->fault = FAULT_UNPLUG_AFTER;
  self->fault_at = G_MAXUINT;
  self->fault_at_cycle = self->model->write_cycles + cycles;
}

void
rig_reconnect (Rig *self)
{
  self->fault = FAULT_NONE;
  self->sim.model = self->copy != NULL ? self->copy : self->model;
  g_cancellable_reset (self->watcher.cancellable);
}

static PsWriteResult *
run (Rig *self, PsPlan *plan, GError *refusal)
{
  if (plan == NULL)
    return ps_write_result_new_refused (refusal);

  PsWriteResult *result = ps_write_run (plan, &self->bus, &self->watcher);

  ps_plan_free (plan);
  return result;
}

PsWriteResult *
rig_write (Rig *self, const PsEdid *edid, const PsWriteOptions *options)
{
  GError *refusal = NULL;

  memcpy (self->original, self->model->memory, self->model->chip->size);

  PsPlan *plan =
      ps_plan_write (&self->bus, RIG_ADAPTER, edid,
                     options != NULL ? options : &(PsWriteOptions){ 0 }, &self->watcher, &refusal);

  return run (self, plan, refusal);
}

PsWriteResult *
rig_restore (Rig *self, const char *name, const PsWriteOptions *options)
{
  GError *refusal = NULL;
  g_autoptr (PsBackup) backup = name != NULL ? ps_backup_load (name, &refusal)
                                             : ps_backup_find_default (RIG_ADAPTER, &refusal);
  PsPlan *plan = NULL;

  if (backup != NULL)
    plan = ps_plan_restore (&self->bus, RIG_ADAPTER, backup,
                            options != NULL ? options : &(PsWriteOptions){ 0 }, NULL, &refusal);
  return run (self, plan, refusal);
}

gboolean
rig_is_untouched (const Rig *self)
{
  return memcmp (self->model->memory, self->original, self->model->chip->size) == 0;
}

gboolean
rig_holds (const Rig *self, const PsEdid *edid)
{
  gsize size = ps_edid_get_size (edid);

  return size <= self->model->chip->size
         && memcmp (self->model->memory, ps_edid_get_data (edid), size) == 0
         && memcmp (self->model->memory + size, self->original + size,
                    self->model->chip->size - size)
                == 0;
}

guint
rig_count_unfinished (void)
{
  g_autoptr (GPtrArray) unfinished = ps_backup_list_unfinished ();

  return unfinished->len;
}
