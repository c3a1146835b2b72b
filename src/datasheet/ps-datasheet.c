#include "datasheet/ps-datasheet.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "datasheet/ps-datasheet-text.h"
#include "datasheet/ps-draft.h"
#include "dump/ps-dump-scan.h"
#include "sequence/ps-sequence-solve.h"

#include <string.h>

/* Longer than this, a text is a document, and one table does not make it a panel's. */
#define MAX_EXCERPT_LINES 150

struct PsDatasheet
{
  PsPanel *panel;
  GPtrArray *readings;
  GArray *edid_bytes;
};

static const struct
{
  const char *id;
  const char *finding_id;
  const char *label;
  PsSeverity severity;
} trusts[] = {
  [PS_TRUST_LEFT_EMPTY] = { "left-empty", "datasheet.left-empty", N_ ("Left empty"),
                            PS_SEVERITY_WARNING },
  [PS_TRUST_DOUBTFUL] = { "doubtful", "datasheet.doubtful", N_ ("Doubtful"), PS_SEVERITY_WARNING },
  [PS_TRUST_REPAIRED] = { "repaired", "datasheet.repaired", N_ ("Repaired"), PS_SEVERITY_WARNING },
  [PS_TRUST_INFERRED] = { "inferred", "datasheet.inferred", N_ ("Inferred"), PS_SEVERITY_NOTE },
  [PS_TRUST_READ] = { "read", NULL, N_ ("As printed") },
};

const char *
ps_trust_get_id (PsTrust trust)
{
  return trusts[trust].id;
}

const char *
ps_trust_get_label (PsTrust trust)
{
  return _ (trusts[trust].label);
}

/* The datasheet of a chip has pins, supplies and a power sequence too. */
static gboolean
describes_panel (const PsDraft *draft)
{
  PsFound found = draft->found;

  /* Anything has an area. */
  if ((found & PS_FOUND_RESOLUTION) == 0)
    found &= ~PS_FOUND_AREA;
  if ((found & PS_FOUND_EDID) != 0)
    return TRUE;
  if (draft->sheet->count <= MAX_EXCERPT_LINES
      && draft->sheet->lines[draft->sheet->count - 1].page <= 1)
    return (found & ~PS_FOUND_RESOLUTION) != 0;
  return (found & (PS_FOUND_AREA | PS_FOUND_COLOR)) != 0
         || ((found & PS_FOUND_TIMING) != 0
             && (draft->sheet->count <= MAX_EXCERPT_LINES || (found & PS_FOUND_RESOLUTION) != 0));
}

static guint
find_mention (const PsDraft *draft, const char *pattern)
{
  /* An EDID's table names timings and colours too. */
  PsTopics elsewhere = PS_TOPIC_REVISIONS | PS_TOPIC_RATINGS | PS_TOPIC_EDID;

  for (guint i = 0; i < draft->sheet->count && draft->found != PS_FOUND_EDID; i++)
    if ((draft->sheet->lines[i].topics & elsewhere) == 0
        && ps_sheet_matches (pattern, draft->sheet->lines[i].text))
      return i;
  return PS_NO_LINE;
}

/* An excerpt is expected to have only what it speaks of. */
static void
report_missing_parts (PsDraft *draft)
{
  static const struct
  {
    PsFound part;
    const char *label;
    const char *mention;
  } parts[] = {
    { PS_FOUND_AREA, N_ ("Active area"), "active area.*\\d\\d|\\d\\d.{0,40}active area" },
    { PS_FOUND_TIMING, N_ ("Timing table"),
      "(horizontal|vertical|[hv]sync) +(total|period|blank)" },
    { PS_FOUND_COLOR, N_ ("Chromaticity"), "chromaticit|colou?r coord" },
    { PS_FOUND_SUPPLY, N_ ("Supply figures"), "electrical (charac|spec)" },
    { PS_FOUND_PINS, N_ ("Pin table"), "\\bpin (assign|desc|config)" },
    { PS_FOUND_SEQUENCE, N_ ("Power sequence"), "power.{0,12}sequence" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
    {
      if ((draft->found & parts[i].part) != 0)
        continue;

      guint line = find_mention (draft, parts[i].mention);

      if (line != PS_NO_LINE || draft->sheet->count > MAX_EXCERPT_LINES)
        ps_draft_add_reading (
            draft, PS_READING_REMARK, _ ("Not found"), _ (parts[i].label), line,
            PS_TRUST_LEFT_EMPTY,
            line != PS_NO_LINE
                ? _ ("The text speaks of it, but it could not be read. It may be a picture, or a "
                     "table whose headings are lost.")
                : _ ("None was found in the text. It may be printed as a picture."));
    }
}

static int
compare_trust (gconstpointer a, gconstpointer b)
{
  return (int) (*(const PsReading *const *) a)->trust
         - (int) (*(const PsReading *const *) b)->trust;
}

static gboolean
fill_draft (PsDraft *draft, GCancellable *cancellable, GError **error)
{
  static void (*const readers[]) (PsDraft *) = {
    ps_draft_read_edid,       ps_draft_read_pins,       ps_draft_read_identity,
    ps_draft_read_resolution, ps_draft_read_timing,     ps_draft_read_geometry,
    ps_draft_read_color,      ps_draft_read_electrical, ps_draft_read_sequence,
  };

  for (guint i = 0; i < G_N_ELEMENTS (readers) && draft->sheet->count > 0; i++)
    {
      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return FALSE;
      readers[i](draft);
    }
  if (draft->sheet->count > 0 && describes_panel (draft))
    {
      report_missing_parts (draft);
      return TRUE;
    }

  g_set_error_literal (error, PS_ERROR, PS_ERROR_WRONG_KIND,
                       _ ("This does not read as a panel’s datasheet: it has no table of timings, "
                          "colors or EDID bytes. When you paste a table, include its headings"));
  return FALSE;
}

PsDatasheet *
ps_datasheet_read (GBytes *bytes, GCancellable *cancellable, GError **error)
{
  g_autofree char *text = ps_datasheet_extract_text (bytes, cancellable, error);

  if (text == NULL)
    return NULL;

  g_autoptr (PsSheet) sheet = ps_sheet_new (text);
  g_autoptr (GPtrArray) tables = ps_sheet_find_limit_tables (sheet);
  g_autoptr (PsDatasheet) self = g_new0 (PsDatasheet, 1);

  self->panel = ps_panel_new ();
  self->readings = g_ptr_array_new_with_free_func ((GDestroyNotify) ps_reading_free);
  self->edid_bytes = g_array_new (FALSE, FALSE, sizeof (int));

  PsDraft draft = { sheet, tables, self->panel, self->readings, self->edid_bytes };

  if (!fill_draft (&draft, cancellable, error))
    return NULL;
  g_ptr_array_sort (self->readings, compare_trust);
  return g_steal_pointer (&self);
}

void
ps_datasheet_free (PsDatasheet *self)
{
  ps_panel_free (self->panel);
  g_ptr_array_unref (self->readings);
  g_array_unref (self->edid_bytes);
  g_free (self);
}

const char *
ps_datasheet_get_name (const PsDatasheet *self)
{
  return ps_panel_get_name (self->panel);
}

/* Gives the power sequence values that meet its limits, if there are any. */
static void
settle_sequence (PsPanel *panel)
{
  PsSequences *sequences = ps_panel_get_sequences (panel);
  PsSolveInput input = { NULL, ps_panel_get_sequence (panel) };

  if (input.sequence == NULL)
    return;

  g_autoptr (PsSolution) solution =
      ps_sequence_solve (&input, 1, (PsSolveOptions){ .margin_percent = 10, .margin_ms = 2 });

  if (solution->sequences->len == 0)
    return;
  g_ptr_array_remove_index (sequences, 0);
  g_ptr_array_insert (sequences, 0, g_ptr_array_steal_index (solution->sequences, 0));
}

PsPanel *
ps_datasheet_dup_panel (const PsDatasheet *self)
{
  g_autoptr (PsEdid) edid = ps_edid_from_draft_bytes (self->edid_bytes);
  PsPanel *panel = ps_panel_copy (self->panel);

  ps_panel_set_edid (panel, edid);
  settle_sequence (panel);
  return panel;
}

PsEdid *
ps_datasheet_dup_edid (const PsDatasheet *self, GError **error)
{
  const GArray *bytes = self->edid_bytes;
  PsEdid *edid = ps_edid_from_draft_bytes (bytes);

  if (edid != NULL)
    return edid;
  if (bytes->len == 0)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_NOT_FOUND,
                           _ ("This datasheet prints no EDID, or only a picture of one. Import it, "
                              "and generate an EDID from the profile"));
      return NULL;
    }

  g_autoptr (GString) list = g_string_new (NULL);

  for (guint start = 0, end; start < bytes->len; start = end + 1)
    {
      for (end = start; end < bytes->len && g_array_index (bytes, int, end) == PS_BYTE_UNKNOWN;)
        end++;
      if (end > start)
        g_string_append_printf (list, "%s0x%02X", list->len > 0 ? ", " : "", start);
      if (end > start + 1)
        g_string_append_printf (list, end > start + 2 ? "–0x%02X" : ", 0x%02X", end - 1);
    }
  g_set_error (
      error, PS_ERROR, PS_ERROR_MALFORMED,
      _ ("These bytes of the datasheet’s EDID cannot be determined: %s. Read them from the "
         "page, and enter them in the window’s review or mend their rows in the text"),
      list->str);
  return NULL;
}

const char *
ps_datasheet_describe_edid (const PsDatasheet *self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PsEdid) edid = ps_datasheet_dup_edid (self, &error);

  if (edid == NULL)
    return error->code == PS_ERROR_NOT_FOUND ? _ ("The datasheet prints no EDID, or only a picture "
                                                  "of one. You can generate one from the profile.")
                                             : _ ("Some bytes of the EDID are unknown. Enter them "
                                                  "below, or the profile will have no EDID.");

  if (!ps_dump_is_complete (ps_edid_get_data (edid), ps_edid_get_size (edid)))
    return _ ("The datasheet prints fewer bytes than its EDID announces.");
  for (gsize at = 0; at < ps_edid_get_size (edid); at += PS_EDID_BLOCK_SIZE)
    if (at + PS_EDID_BLOCK_SIZE > ps_edid_get_size (edid)
        || ps_edid_checksum (ps_edid_get_data (edid) + at, PS_EDID_BLOCK_SIZE) != 0)
      return _ ("The EDID is complete, but its checksum is wrong.");
  return _ ("The EDID is complete, and its bytes agree with its checksum.");
}

const GPtrArray *
ps_datasheet_get_readings (const PsDatasheet *self)
{
  return self->readings;
}

guint
ps_datasheet_count_doubtful (const PsDatasheet *self)
{
  guint count = 0;

  for (guint i = 0; i < self->readings->len; i++)
    count += ps_reading_needs_review (self->readings->pdata[i]);
  return count;
}

gboolean
ps_reading_needs_review (const PsReading *self)
{
  return self->trust < PS_TRUST_INFERRED;
}

char *
ps_reading_dup_title (const PsReading *self)
{
  return self->kind == PS_READING_FACT ? g_strdup_printf ("%s › %s", self->group, self->label)
                                       : g_strdup (self->label);
}

char *
ps_reading_describe_place (const PsReading *self)
{
  if (self->line == 0)
    return g_strdup (_ ("not found"));
  return self->page > 0 ? g_strdup_printf (_ ("page %u, line %u"), self->page, self->line)
                        : g_strdup_printf (_ ("line %u"), self->line);
}

PsFindings *
ps_datasheet_list_findings (const PsDatasheet *self, gboolean edid_only)
{
  PsFindings *findings = ps_findings_new ();

  for (guint i = 0; i < self->readings->len; i++)
    {
      const PsReading *reading = self->readings->pdata[i];

      if (reading->trust == PS_TRUST_READ || (edid_only && reading->kind != PS_READING_BYTE))
        continue;

      g_autofree char *place = ps_reading_describe_place (reading);
      g_autofree char *label = ps_reading_dup_title (reading);
      PsFinding *finding = ps_findings_add (
          findings, trusts[reading->trust].finding_id, trusts[reading->trust].severity, NULL,
          /* Translators: what was read, where, and one or more sentences about it. */
          _ ("%s (%s): %s"), label, place, reading->note);
      const char *path = reading->parts[0].path;

      if (path != NULL)
        finding->path = reading->part_count > 1 || reading->kind == PS_READING_PIN
                            ? g_strndup (path, strrchr (path, '.') - path)
                            : g_strdup (path);
      finding->offset = reading->offset;
      finding->length = reading->kind == PS_READING_BYTE ? reading->part_count : 0;
    }
  return findings;
}

char *
ps_datasheet_get_value (const PsDatasheet *self, const PsReading *reading, guint part)
{
  if (reading->kind == PS_READING_BYTE)
    {
      int byte = g_array_index (self->edid_bytes, int, reading->offset);

      return byte == PS_BYTE_UNKNOWN ? g_strdup ("") : g_strdup_printf ("%02X", byte);
    }

  char *value = ps_panel_get (self->panel, reading->parts[part].path, NULL);

  return value != NULL ? value : g_strdup ("");
}

static gboolean
correct_byte (PsDatasheet *self, guint offset, const char *value, GError **error)
{
  g_autofree char *digits = g_strstrip (g_ascii_strdown (value, -1));
  guint64 byte = 0;

  if (*digits != '\0'
      && !g_ascii_string_to_unsigned (digits + (g_str_has_prefix (digits, "0x") ? 2 : 0), 16, 0,
                                      G_MAXUINT8, &byte, NULL))
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                           _ ("Enter a byte in hex, from 00 to FF"));
      return FALSE;
    }
  g_array_index (self->edid_bytes, int, offset) = *digits != '\0' ? (int) byte : PS_BYTE_UNKNOWN;
  return TRUE;
}

gboolean
ps_datasheet_correct (PsDatasheet *self, const PsReading *reading, guint part, const char *value,
                      GError **error)
{
  const char *path = reading->parts[part].path;
  PsFact fact;

  if (reading->kind == PS_READING_BYTE)
    return correct_byte (self, reading->offset, value, error);
  if (!ps_panel_set (self->panel, path, value, error))
    return FALSE;

  /* Our note was about our reading. */
  g_autofree char *own_path = g_strndup (
      path, reading->part_count > 1 ? (gsize) (strrchr (path, '.') - path) : strlen (path));

  if (reading->kind == PS_READING_FACT && ps_fact_find (own_path, &fact))
    ps_panel_set_provenance (self->panel, fact, PS_ORIGIN_STATED, NULL,
                             _ ("Entered in the review of the datasheet."));
  return TRUE;
}
