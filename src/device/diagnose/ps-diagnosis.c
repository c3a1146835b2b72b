/* All that is sent here are polls and reads. The chip is worked out by the same probe as for any
 * read, and two offset bytes go only to one that it has proved to take them. */
#include "device/diagnose/ps-diagnosis.h"

#include <libusb.h>
#include <string.h>
#include <sys/utsname.h>

#define SIZE PS_DIAGNOSIS_READ_SIZE
/* A fault can take a second to show, so a bus that gives nothing else is not scanned to its end. */
#define MAX_FAULTS_IN_A_ROW 3
#define READOUT_ATTEMPTS 3
#define WAKE_US 10000
/* A bad contact spoils a byte here and there. A chip that is addressed wrongly shows other data. */
#define MAX_SCATTERED_BYTES (SIZE / 8)

typedef struct
{
  PsDiagnosis *result;
  PsEeprom eeprom;
  gboolean everyone_answers;
  GError *fault; /* the last failure of a poll that was not a NAK */
  guint faults;  /* at the chip's address; some buses give one wherever nobody answers */
  guint faults_in_a_row;
  GError *refusal;  /* the probe's last */
  gsize worst_read; /* the most bytes that were wrong in one */
} Test;

static gboolean
has_code (const GError *error, PsDeviceError code)
{
  return g_error_matches (error, PS_DEVICE_ERROR, code);
}

static gboolean
is_cancelled (const Test *self)
{
  return g_cancellable_is_cancelled (self->eeprom.watcher.cancellable);
}

static void
poll_address (Test *self, guint8 address, PsAddressTally *tally)
{
  g_autoptr (GError) failure = NULL;

  if ((self->faults_in_a_row >= MAX_FAULTS_IN_A_ROW && tally->answered == 0) || is_cancelled (self))
    return;
  if (ps_bus_poll (self->eeprom.bus, address, &failure) || ps_error_is_nak (failure))
    {
      tally->asked++;
      tally->answered += failure == NULL;
      self->faults_in_a_row = 0;
      return;
    }
  self->faults += tally == &self->result->addresses[0];
  self->faults_in_a_row++;
  g_clear_error (&self->fault);
  self->fault = g_steal_pointer (&failure);
}

/* A sound display can refuse its first call, so that one is not counted. */
static void
wake (Test *self)
{
  PsAddressTally first = { 0 };

  poll_address (self, PS_CHIP_ADDRESS, &first);
  if (first.answered == 0)
    ps_bus_sleep_us (self->eeprom.bus, WAKE_US);
}

static void
scan (Test *self)
{
  PsAddressTally nobody = { 0 };

  for (guint round = 0; round < PS_DIAGNOSIS_POLLS; round++)
    {
      for (guint i = 0; i < PS_DIAGNOSIS_ADDRESSES; i++)
        poll_address (self, PS_CHIP_ADDRESS + i, &self->result->addresses[i]);
      /* A display's bus may not be used to other addresses, so this one is tried only in doubt. */
      if (self->result->addresses[PS_DIAGNOSIS_ADDRESSES - 1].answered > 0)
        poll_address (self, PS_I2C_NOBODY, &nobody);
    }
  self->everyone_answers = nobody.asked > 0 && nobody.answered == nobody.asked;
}

static gboolean
is_passing_fault (const GError *error)
{
  return has_code (error, PS_DEVICE_ERROR_BAD_CONTACT)
         || has_code (error, PS_DEVICE_ERROR_NEEDS_CHIP) || ps_error_is_nak (error);
}

static void
identify (Test *self)
{
  PsDiagnosis *result = self->result;

  for (guint attempt = 0; attempt < READOUT_ATTEMPTS; attempt++)
    {
      GError *failure = NULL;

      result->readout =
          ps_readout_new (self->eeprom.bus, result->named, &self->eeprom.watcher, &failure);
      if (result->readout != NULL)
        return;
      g_clear_error (&self->refusal);
      self->refusal = failure;
      if (!is_passing_fault (failure))
        return;
    }
}

static guint8
vote (guint8 (*reads)[SIZE], guint count, gsize at)
{
  guint votes[G_MAXUINT8 + 1] = { 0 };
  guint8 best = reads[0][at];

  for (guint i = 0; i < count; i++)
    if (++votes[reads[i][at]] > votes[best])
      best = reads[i][at];
  return best;
}

static void
compare_reads (Test *self, guint8 (*reads)[SIZE])
{
  PsDiagnosis *result = self->result;
  guint8 usual[SIZE];

  for (gsize at = 0; at < SIZE; at++)
    usual[at] = vote (reads, result->reads, at);
  for (guint i = 0; i < result->reads; i++)
    {
      gsize wrong = ps_image_count_differences (reads[i], usual, SIZE);

      result->spoiled_reads += wrong > 0;
      self->worst_read = MAX (self->worst_read, wrong);
      for (gsize at = 0; at < SIZE; at++)
        result->differs[at] |= reads[i][at] != usual[at];
    }
  if (result->image == NULL)
    result->image = g_bytes_new (usual, SIZE);
}

/* The layers below repeat a transfer that fails, so only the trace knows of those. */
static guint
count_dropouts (const PsTrace *trace, guint first)
{
  guint count = 0;

  for (guint i = first; i < trace->len; i++)
    {
      const PsTransfer *transfer = trace->pdata[i];

      if (transfer->error != NULL && !has_code (transfer->error, PS_DEVICE_ERROR_UNSUPPORTED))
        count += transfer->times;
    }
  return count;
}

static void
read_repeatedly (Test *self)
{
  PsDiagnosis *result = self->result;
  guint8 reads[PS_DIAGNOSIS_READS][SIZE] = { 0 };
  guint first = result->trace->len;
  PsEeprom quiet = { self->eeprom.bus,
                     { self->eeprom.watcher.cancellable },
                     .layout = { 1, SIZE } };

  if (result->readout != NULL && result->readout->layout.width_shown)
    quiet.layout = result->readout->layout;
  for (guint pass = 0; pass < PS_DIAGNOSIS_READS; pass++)
    {
      g_autoptr (GError) failure = NULL;

      if (ps_eeprom_read (&quiet, 0, reads[result->reads], SIZE, &failure))
        result->reads++;
      else if (!ps_error_is_nak (failure))
        {
          g_clear_error (&self->refusal);
          self->refusal = g_steal_pointer (&failure);
          break;
        }
      ps_eeprom_report (&self->eeprom, pass + 1, PS_DIAGNOSIS_READS);
    }
  result->dropouts += count_dropouts (result->trace, first);
  if (result->reads > 0)
    compare_reads (self, reads);
}

static PsDiagnosisVerdict
judge_silence (const Test *self)
{
  for (guint i = 1; i < PS_DIAGNOSIS_ADDRESSES; i++)
    if (self->result->addresses[i].answered > 0)
      return PS_VERDICT_WRONG_ADDRESS;
  return PS_VERDICT_EMPTY_BUS;
}

/* A display that is asleep shows as a fault of its bus, and no line is to blame. */
static PsDiagnosisVerdict
judge_fault (const Test *self, const GError *fault)
{
  gboolean silent =
      has_code (fault, PS_DEVICE_ERROR_STUCK) || has_code (fault, PS_DEVICE_ERROR_TIMEOUT);

  if (silent && self->result->caps.kind == PS_BUS_KIND_AUX)
    return PS_VERDICT_EMPTY_BUS;
  return has_code (fault, PS_DEVICE_ERROR_STUCK) ? PS_VERDICT_STUCK_LINE
                                                 : PS_VERDICT_ADAPTER_FAILED;
}

static PsDiagnosisVerdict
judge_chip (const Test *self)
{
  const PsDiagnosis *result = self->result;

  if (has_code (self->refusal, PS_DEVICE_ERROR_UNPLUGGED))
    return PS_VERDICT_ADAPTER_FAILED;
  if (result->dropouts > 0)
    return PS_VERDICT_BAD_CONTACT;
  if (result->readout != NULL)
    {
      if (result->spoiled_reads > 0 || self->refusal != NULL)
        return PS_VERDICT_BAD_CONTACT;
      return result->readout->kind == PS_IMAGE_BLANK
                     || ps_image_kind_is_edid (result->readout->kind)
                 ? PS_VERDICT_HEALTHY
                 : PS_VERDICT_OTHER_DATA;
    }
  if (result->spoiled_reads > 0 && self->worst_read <= MAX_SCATTERED_BYTES)
    return PS_VERDICT_BAD_CONTACT;
  if (has_code (self->refusal, PS_DEVICE_ERROR_NEEDS_CHIP))
    return PS_VERDICT_UNKNOWN_CHIP;
  if (result->spoiled_reads > 0 && !has_code (self->refusal, PS_DEVICE_ERROR_REFUSED))
    return PS_VERDICT_BAD_CONTACT;
  /* The probe blames the contact for the fragments of NVIDIA's driver too. */
  if (has_code (self->refusal, PS_DEVICE_ERROR_BAD_CONTACT)
      && result->caps.kind != PS_BUS_KIND_NVIDIA)
    return PS_VERDICT_BAD_CONTACT;
  return PS_VERDICT_UNREADABLE;
}

static void
conclude (PsDiagnosis *self, PsDiagnosisVerdict verdict, const GError *cause)
{
  self->verdict = verdict;
  self->cause = cause != NULL ? g_error_copy (cause) : NULL;
  if (verdict == PS_VERDICT_STUCK_LINE)
    self->lines = PS_LINES_STUCK;
}

static void
examine (Test *self)
{
  PsDiagnosis *result = self->result;
  const PsAddressTally *chip = &result->addresses[0];

  wake (self);
  scan (self);
  if (self->everyone_answers)
    {
      conclude (result, PS_VERDICT_STUCK_LINE, NULL);
      return;
    }
  if (chip->asked == 0 || has_code (self->fault, PS_DEVICE_ERROR_UNPLUGGED))
    {
      conclude (result, judge_fault (self, self->fault), self->fault);
      return;
    }

  /* An ACK takes both lines, and so does telling it from a NAK. */
  for (guint i = 0; i < PS_DIAGNOSIS_ADDRESSES; i++)
    if (result->addresses[i].answered > 0)
      result->lines = PS_LINES_FREE;

  identify (self);
  if (chip->answered == 0 && has_code (self->refusal, PS_DEVICE_ERROR_NO_CHIP))
    {
      conclude (result, judge_silence (self), self->refusal);
      return;
    }
  if (result->readout != NULL)
    result->image = g_bytes_ref (result->readout->image);
  result->dropouts = chip->asked - chip->answered + self->faults;
  read_repeatedly (self);
  conclude (result, judge_chip (self), self->refusal);
}

static char *
read_bus_name (const PsAdapterInfo *adapter)
{
  g_autofree char *node = g_path_get_basename (adapter->location);
  g_autofree char *path = g_build_filename ("/sys/bus/i2c/devices", node, "name", NULL);
  g_autofree char *text = NULL;

  if (!g_file_get_contents (path, &text, NULL, NULL))
    return NULL;
  return g_utf8_make_valid (g_strstrip (text), -1);
}

static PsDiagnosis *
ps_diagnosis_new (const PsAdapterInfo *adapter)
{
  PsDiagnosis *self = g_new0 (PsDiagnosis, 1);
  const struct libusb_version *usb = libusb_get_version ();
  struct utsname system;

  self->adapter = ps_adapter_info_copy (adapter);
  self->caps = adapter->caps;
  self->trace = ps_trace_new ();
  if (ps_adapter_kind_is_usb (adapter->kind))
    self->versions.libusb = g_strdup_printf ("%u.%u.%u", usb->major, usb->minor, usb->micro);
  if (adapter->kind == PS_ADAPTER_I2C_DEV && adapter->location != NULL)
    self->versions.bus_name = read_bus_name (adapter);
  if (adapter->kind != PS_ADAPTER_VIRTUAL && uname (&system) == 0)
    self->versions.kernel = g_utf8_make_valid (system.release, -1);
  return self;
}

PsDiagnosis *
ps_diagnosis_run (const PsAdapterInfo *adapter, PsBus *bus, const PsChip *named,
                  const PsWatcher *watcher, GError **error)
{
  g_autoptr (PsDiagnosis) self = ps_diagnosis_new (adapter);
  g_autoptr (PsBus) recorder = ps_trace_record (self->trace, bus);
  Test test = { self, { recorder, watcher != NULL ? *watcher : (PsWatcher){ 0 } } };

  self->opened = TRUE;
  self->caps = bus->caps;
  self->named = named;
  if (bus->ops->dup_revision != NULL)
    self->versions.revision = bus->ops->dup_revision (bus);
  examine (&test);
  g_clear_error (&test.fault);
  g_clear_error (&test.refusal);
  if (g_cancellable_set_error_if_cancelled (test.eeprom.watcher.cancellable, error))
    return NULL;
  return g_steal_pointer (&self);
}

PsDiagnosis *
ps_diagnosis_new_unopened (const PsAdapterInfo *adapter, const GError *cause)
{
  PsDiagnosis *self = ps_diagnosis_new (adapter);

  conclude (self, judge_fault (&(Test){ self }, cause), cause);
  return self;
}

void
ps_versions_clear (PsVersions *self)
{
  g_clear_pointer (&self->revision, g_free);
  g_clear_pointer (&self->bus_name, g_free);
  g_clear_pointer (&self->libusb, g_free);
  g_clear_pointer (&self->kernel, g_free);
}

void
ps_diagnosis_free (PsDiagnosis *self)
{
  if (self == NULL)
    return;
  ps_adapter_info_free (self->adapter);
  ps_versions_clear (&self->versions);
  ps_readout_free (self->readout);
  g_clear_pointer (&self->image, g_bytes_unref);
  g_clear_error (&self->cause);
  g_ptr_array_unref (self->trace);
  g_free (self);
}
