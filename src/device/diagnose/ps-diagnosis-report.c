#include "device/diagnose/ps-diagnosis-report.h"

#include "core/ps-error.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "core/ps-text.h"
#include "device/diagnose/ps-diagnosis-text.h"
#include "device/diagnose/ps-trace-json.h"
#include "device/diagnose/ps-trace-redact.h"
#include "device/diagnose/ps-trace-replay.h"

#include <string.h>

#define FORMAT "panelsmith-diagnosis"
#define VERSION 1
#define MAX_REPORT_BYTES (8 * 1024 * 1024)
/* A 24C512 read in the smallest pieces, several times over. */
#define MAX_TRANSFERS 30000
#define MIN_MAX_READ 16

static const PsChoice bus_kinds[] = {
  { PS_BUS_KIND_WIRED, "wired" },
  { PS_BUS_KIND_DDC, "ddc" },
  { PS_BUS_KIND_AUX, "aux" },
  { PS_BUS_KIND_NVIDIA, "nvidia" },
  { 0 },
};

static const PsChoice bus_flags[] = {
  { PS_BUS_REPEATED_START, "repeated_start" }, { PS_BUS_EDDC, "e_ddc" },
  { PS_BUS_SEES_DATA_NAK, "sees_data_nak" },   { PS_BUS_SEES_EVERY_ACK, "sees_every_ack" },
  { PS_BUS_SIMULATED, "simulated" },           { 0 },
};

/* The members that a replay has to arrive at again. */
static const char *const findings[] = { "verdict", "lines", "addresses", "reads", "chip" };

static JsonObject *
add_object (JsonObject *parent, const char *key)
{
  JsonObject *object = json_object_new ();

  json_object_set_object_member (parent, key, object);
  return object;
}

static void
add_adapter (JsonObject *root, const PsDiagnosis *self)
{
  JsonObject *object = add_object (root, "adapter");
  const PsAdapterInfo *adapter = self->adapter;

  json_object_set_string_member (object, "kind", ps_adapter_kind_id (adapter->kind));
  json_object_set_string_member (object, "name", adapter->name);
  if (adapter->vendor_id != 0)
    {
      json_object_set_int_member (object, "usb_vendor", adapter->vendor_id);
      json_object_set_int_member (object, "usb_product", adapter->product_id);
      json_object_set_int_member (object, "usb_release", adapter->release);
    }
  json_object_set_string_member (object, "revision", self->versions.revision);
  json_object_set_string_member (object, "bus_name", self->versions.bus_name);
  json_object_set_string_member (object, "libusb", self->versions.libusb);
  json_object_set_string_member (object, "kernel", self->versions.kernel);
}

static void
add_bus (JsonObject *root, const PsDiagnosis *self)
{
  JsonObject *object = add_object (root, "bus");

  ps_failure_to_json (object, self->opened ? NULL : self->cause);
  json_object_set_string_member (object, "kind",
                                 ps_choice_find_code (bus_kinds, self->caps.kind)->id);
  if (!self->opened)
    return;
  if (self->adapter->kind != PS_ADAPTER_I2C_DEV)
    json_object_set_int_member (object, "clock_khz", self->caps.clock_khz);
  json_object_set_int_member (object, "max_read", (gint64) self->caps.max_read);
  json_object_set_int_member (object, "max_write", (gint64) self->caps.max_write);
  for (const PsChoice *flag = bus_flags; flag->id != NULL; flag++)
    json_object_set_boolean_member (object, flag->id, (self->caps.flags & flag->code) != 0);
}

static void
add_addresses (JsonObject *root, const PsDiagnosis *self)
{
  JsonArray *array = json_array_new ();

  for (guint i = 0; i < PS_DIAGNOSIS_ADDRESSES; i++)
    {
      JsonObject *object = json_object_new ();

      json_object_set_int_member (object, "address", PS_CHIP_ADDRESS + i);
      json_object_set_int_member (object, "asked", self->addresses[i].asked);
      json_object_set_int_member (object, "answered", self->addresses[i].answered);
      json_array_add_object_element (array, object);
    }
  json_object_set_array_member (root, "addresses", array);
}

static void
add_reads (JsonObject *root, const PsDiagnosis *self)
{
  JsonObject *object = add_object (root, "reads");
  JsonArray *offsets = json_array_new ();

  for (guint at = 0; at < PS_DIAGNOSIS_READ_SIZE; at++)
    if (self->differs[at])
      json_array_add_int_element (offsets, at);
  json_object_set_int_member (object, "completed", self->reads);
  json_object_set_int_member (object, "differing", self->spoiled_reads);
  json_object_set_array_member (object, "differing_offsets", offsets);
  json_object_set_int_member (object, "failed_transfers", self->dropouts);
}

static void
add_chip (JsonObject *root, const PsReadout *readout)
{
  static const char *const contents[] = {
    [PS_IMAGE_BLANK] = "blank",
    [PS_IMAGE_EDID] = "edid",
    [PS_IMAGE_DAMAGED_EDID] = "damaged-edid",
    [PS_IMAGE_SPD] = "spd",
    [PS_IMAGE_FOREIGN] = "other",
  };

  if (readout == NULL)
    {
      json_object_set_null_member (root, "chip");
      return;
    }

  JsonObject *object = add_object (root, "chip");
  const PsLayout *layout = &readout->layout;

  json_object_set_string_member (object, "name", ps_chip_for_size (layout->known_size)->name);
  json_object_set_boolean_member (object, "may_be_larger", layout->known_size != layout->size);
  json_object_set_int_member (object, "offset_bytes", layout->offset_bytes);
  json_object_set_string_member (object, "contents", contents[readout->kind]);
}

JsonObject *
ps_diagnosis_to_json (const PsDiagnosis *self)
{
  static const char *const lines[] = {
    [PS_LINES_UNKNOWN] = "unknown",
    [PS_LINES_FREE] = "free",
    [PS_LINES_STUCK] = "stuck",
  };
  JsonObject *root = json_object_new ();
  g_autofree char *full_advice = ps_diagnosis_dup_advice (self);
  g_autofree char *advice = ps_failure_hide_bytes (self->cause, full_advice);

  json_object_set_string_member (root, "format", FORMAT);
  json_object_set_int_member (root, "version", VERSION);
  json_object_set_string_member (root, "panelsmith", PS_VERSION);
  json_object_set_string_member (root, "verdict", ps_verdict_get_id (self->verdict));
  json_object_set_string_member (root, "advice", advice);
  add_adapter (root, self);
  add_bus (root, self);
  json_object_set_string_member (root, "named_chip",
                                 self->named != NULL ? self->named->name : NULL);
  json_object_set_string_member (root, "lines", lines[self->lines]);
  add_addresses (root, self);
  add_reads (root, self);
  add_chip (root, self->readout);
  return root;
}

/* What the probe asks depends on what it has read, so stand-ins can send it another way. */
static gboolean
replays (JsonObject *root)
{
  char *text = ps_json_format_file (root);
  g_autoptr (GBytes) report = g_bytes_new_take (text, strlen (text));
  g_auto (GStrv) changes = NULL;
  g_autoptr (PsDiagnosis) again = ps_diagnosis_replay (report, &changes, NULL);

  return again != NULL && changes[0] == NULL;
}

char *
ps_diagnosis_format_report (const PsDiagnosis *self)
{
  g_autoptr (JsonObject) root = ps_diagnosis_to_json (self);
  g_autoptr (PsTrace) trace = ps_trace_redact (self);

  json_object_set_boolean_member (root, "replays", TRUE);
  json_object_set_array_member (root, "trace", ps_trace_to_json (trace));
  json_object_set_boolean_member (root, "replays", replays (root));
  return ps_json_format_file (root);
}

gboolean
ps_diagnosis_save (const PsDiagnosis *self, const char *path, GError **error)
{
  g_autofree char *text = ps_diagnosis_format_report (self);

  return ps_file_write_text (path, text, error);
}

/* What a replay needs of a report. */
typedef struct
{
  PsAdapterInfo *adapter;
  PsVersions versions;
  GError *open_failure;
  const PsChip *named;
  PsTrace *trace;
} Recording;

static void
recording_clear (Recording *self)
{
  ps_adapter_info_free (self->adapter);
  ps_versions_clear (&self->versions);
  g_clear_error (&self->open_failure);
  g_clear_pointer (&self->trace, g_ptr_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Recording, recording_clear)

static gboolean
check_format (PsJsonReader *reader, JsonObject *root, GError **error)
{
  if (g_strcmp0 (ps_json_take_string (reader, root, "format"), FORMAT) != 0)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_WRONG_KIND,
                           _ ("This is not the report of a connection test"));
      return FALSE;
    }
  ps_json_require (reader, root, "version");
  if (ps_json_take_count (reader, root, "version", G_MAXINT, VERSION) <= VERSION)
    return TRUE;
  g_set_error_literal (error, PS_ERROR, PS_ERROR_TOO_NEW,
                       _ ("This report was made by a later version of Panelsmith"));
  return FALSE;
}

static void
read_adapter (Recording *self, PsJsonReader *reader, JsonObject *object)
{
  PsChoice kinds[PS_ADAPTER_N_KINDS + 1] = { 0 };
  PsAdapterInfo *adapter = self->adapter;

  for (PsAdapterKind kind = 0; kind < PS_ADAPTER_N_KINDS; kind++)
    kinds[kind] = (PsChoice){ kind, ps_adapter_kind_id (kind) };
  ps_json_require (reader, object, "name");
  adapter->kind = ps_json_take_choice (reader, object, "kind", kinds, PS_ADAPTER_VIRTUAL);
  adapter->name = g_strdup (ps_json_take_string (reader, object, "name"));
  adapter->vendor_id = ps_json_take_count (reader, object, "usb_vendor", G_MAXUINT16, 0);
  adapter->product_id = ps_json_take_count (reader, object, "usb_product", G_MAXUINT16, 0);
  adapter->release = ps_json_take_count (reader, object, "usb_release", G_MAXUINT16, 0);
  self->versions.revision = g_strdup (ps_json_take_string (reader, object, "revision"));
  self->versions.bus_name = g_strdup (ps_json_take_string (reader, object, "bus_name"));
  self->versions.libusb = g_strdup (ps_json_take_string (reader, object, "libusb"));
  self->versions.kernel = g_strdup (ps_json_take_string (reader, object, "kernel"));
}

static void
read_bus (Recording *self, PsJsonReader *reader, JsonObject *object)
{
  PsBusCaps *caps = &self->adapter->caps;

  self->open_failure = ps_failure_from_json (reader, object);
  caps->kind = ps_json_take_choice (reader, object, "kind", bus_kinds, PS_BUS_KIND_WIRED);
  caps->clock_khz = ps_json_take_count (reader, object, "clock_khz", G_MAXUINT16, 0);
  caps->max_read = ps_json_take_count (reader, object, "max_read", PS_CHIP_MAX_SIZE, 0);
  caps->max_write = ps_json_take_count (reader, object, "max_write", PS_CHIP_MAX_SIZE, 0);
  for (const PsChoice *flag = bus_flags; flag->id != NULL; flag++)
    if (ps_json_take_flag (reader, object, flag->id, FALSE))
      caps->flags |= flag->code;
  if (self->open_failure == NULL && caps->max_read < MIN_MAX_READ)
    ps_json_reader_fail (reader, object, "max_read", _ ("it must be at least %d"), MIN_MAX_READ);
}

static gboolean
read_recording (Recording *self, PsJsonReader *reader, GError **error)
{
  JsonObject *root = ps_json_reader_get_root (reader);

  self->adapter = ps_adapter_info_new (PS_ADAPTER_VIRTUAL);
  if (!check_format (reader, root, error))
    return FALSE;
  if (!ps_json_take_flag (reader, root, "replays", TRUE))
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                           _ ("This report can be read, but not replayed: its result depends on "
                              "bytes that were left out in case they hold a serial number"));
      return FALSE;
    }
  ps_json_require (reader, root, "adapter");
  ps_json_require (reader, root, "bus");
  ps_json_require (reader, root, "trace");

  JsonObject *adapter = ps_json_take_object (reader, root, "adapter");
  JsonObject *bus = ps_json_take_object (reader, root, "bus");
  JsonArray *trace = ps_json_take_array (reader, root, "trace", JSON_NODE_OBJECT);
  const char *named = ps_json_take_string (reader, root, "named_chip");

  if (trace != NULL && json_array_get_length (trace) > MAX_TRANSFERS)
    ps_json_reader_fail (reader, root, "trace", _ ("it has more than %d transfers"), MAX_TRANSFERS);
  if (!ps_json_reader_finish (reader, error) || adapter == NULL || bus == NULL)
    return FALSE;
  read_adapter (self, reader, adapter);
  read_bus (self, reader, bus);
  self->trace = ps_trace_from_json (reader, trace);
  if (!ps_json_reader_finish (reader, error))
    return FALSE;
  self->named = named != NULL ? ps_chip_parse (named, error) : NULL;
  return named == NULL || self->named != NULL;
}

static PsDiagnosis *
play (const Recording *self, GError **error)
{
  if (self->open_failure != NULL)
    return ps_diagnosis_new_unopened (self->adapter, self->open_failure);

  g_autoptr (PsBus) bus = ps_trace_replay (self->trace, &self->adapter->caps);
  g_autoptr (PsDiagnosis) diagnosis =
      ps_diagnosis_run (self->adapter, bus, self->named, NULL, error);

  return diagnosis != NULL && ps_trace_replay_check (bus, error) ? g_steal_pointer (&diagnosis)
                                                                 : NULL;
}

/* How often a failed transfer is tried again depends on the clock, so only none or some counts. */
static void
excuse_retries (JsonObject *saved, JsonObject *replayed, const PsDiagnosis *diagnosis)
{
  JsonNode *reads = json_object_get_member (saved, "reads");
  JsonNode *failed = reads != NULL && JSON_NODE_HOLDS_OBJECT (reads)
                         ? json_object_get_member (json_node_get_object (reads), "failed_transfers")
                         : NULL;

  if (failed != NULL && JSON_NODE_HOLDS_VALUE (failed) && json_node_get_int (failed) > 0
      && diagnosis->dropouts > 0)
    json_object_set_member (json_object_get_object_member (replayed, "reads"), "failed_transfers",
                            json_node_copy (failed));
}

static GStrv
list_changes (JsonObject *saved, const PsDiagnosis *diagnosis)
{
  g_autoptr (JsonObject) replayed = ps_diagnosis_to_json (diagnosis);
  g_autoptr (GStrvBuilder) changes = g_strv_builder_new ();

  excuse_retries (saved, replayed, diagnosis);
  for (gsize i = 0; i < G_N_ELEMENTS (findings); i++)
    {
      JsonNode *before = json_object_get_member (saved, findings[i]);
      JsonNode *now = json_object_get_member (replayed, findings[i]);

      if (before == NULL || json_node_equal (before, now))
        continue;

      g_autofree char *old = json_to_string (before, FALSE);
      g_autofree char *new = json_to_string (now, FALSE);
      g_autofree char *line = g_strdup_printf (
          _ ("The report has “%s” as %s, but its trace gives %s"), findings[i], old, new);

      g_strv_builder_add (changes, line);
    }
  return g_strv_builder_end (changes);
}

PsDiagnosis *
ps_diagnosis_replay (GBytes *report, GStrv *changes, GError **error)
{
  g_autofree char *text = ps_text_decode (report, error);
  g_autoptr (PsJsonReader) reader = text != NULL ? ps_json_reader_new (text, error) : NULL;
  g_auto (Recording) recording = { 0 };

  if (reader == NULL)
    return NULL;

  JsonObject *root = ps_json_reader_get_root (reader);

  /* With nothing to hold it to, a replay would always pass. */
  ps_json_require (reader, root, "verdict");

  PsDiagnosis *self = read_recording (&recording, reader, error) ? play (&recording, error) : NULL;

  if (self == NULL)
    return NULL;
  self->replayed = TRUE;
  ps_versions_clear (&self->versions);
  self->versions = recording.versions;
  recording.versions = (PsVersions){ 0 };
  *changes = list_changes (root, self);
  return self;
}

PsDiagnosis *
ps_diagnosis_replay_file (const char *path, GStrv *changes, GError **error)
{
  g_autoptr (GBytes) report = ps_file_read (path, MAX_REPORT_BYTES, error);

  if (report == NULL)
    return NULL;

  PsDiagnosis *self = ps_diagnosis_replay (report, changes, error);

  ps_file_prefix_error (error, path);
  return self;
}
