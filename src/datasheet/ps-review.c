#include "datasheet/ps-review.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "dump/ps-dump-scan.h"
#include "panel/ps-sheet-link.h"
#include "sequence/ps-likely-spans.h"
#include "sequence/ps-sequence-solve.h"
#include "sequence/ps-sequence-template.h"

#include <math.h>
#include <string.h>

/* In the order of PsTrust. */
static const char *const finding_ids[][PS_TRUST_READ] = {
  [PS_REVIEW_DATASHEET] = { "datasheet.left-empty", "datasheet.doubtful", "datasheet.repaired",
                            "datasheet.inferred" },
  [PS_REVIEW_BOARD] = { "board.left-empty", "board.doubtful", "board.repaired", "board.inferred" },
};

const PsModeFigure ps_mode_figures[PS_N_MODE_FIGURES] = {
  { PS_FACT_MODE_PIXEL_CLOCK, PS_FACT_PIXEL_CLOCK },
  { PS_FACT_MODE_H_FRONT_PORCH, PS_FACT_H_FRONT_PORCH },
  { PS_FACT_MODE_H_SYNC, PS_FACT_H_SYNC },
  { PS_FACT_MODE_H_BACK_PORCH, PS_FACT_H_BACK_PORCH },
  { PS_FACT_MODE_V_FRONT_PORCH, PS_FACT_V_FRONT_PORCH },
  { PS_FACT_MODE_V_SYNC, PS_FACT_V_SYNC },
  { PS_FACT_MODE_V_BACK_PORCH, PS_FACT_V_BACK_PORCH },
};

PsReview *
ps_review_new (PsReviewKind kind)
{
  PsReview *self = g_new0 (PsReview, 1);

  self->kind = kind;
  self->panel = ps_panel_new ();
  self->readings = ps_readings_new ();
  self->edid_bytes = g_array_new (FALSE, FALSE, sizeof (int));
  self->keeps_times = kind == PS_REVIEW_BOARD;
  return self;
}

void
ps_review_free (PsReview *self)
{
  ps_panel_free (self->panel);
  g_ptr_array_unref (self->readings);
  g_array_unref (self->edid_bytes);
  g_clear_pointer (&self->pages, ps_pdf_pages_unref);
  g_free (self->filename);
  g_free (self->summary);
  g_free (self);
}

static int
compare_trust (gconstpointer a, gconstpointer b)
{
  return (int) (*(const PsReading *const *) a)->trust
         - (int) (*(const PsReading *const *) b)->trust;
}

void
ps_review_sort (PsReview *self)
{
  g_ptr_array_sort (self->readings, compare_trust);
}

static gboolean
is_superseded (const PsReading *reading, const PsReview *other)
{
  if (reading->kind == PS_READING_BYTE)
    return other->edid_bytes->len > 0;

  for (guint i = 0; i < other->readings->len; i++)
    {
      const PsReading *newer = other->readings->pdata[i];

      /* A connector is replaced whole, and a table that was missed is missed no more. */
      if (reading->kind == PS_READING_PIN || reading->kind == PS_READING_REMARK
              ? g_str_equal (reading->group, newer->group)
                    || g_str_equal (reading->label, newer->group)
              : g_strcmp0 (reading->parts[0].path, newer->parts[0].path) == 0)
        return TRUE;
    }
  return FALSE;
}

void
ps_review_absorb (PsReview *self, PsReview *other)
{
  for (guint i = self->readings->len; i-- > 0;)
    if (is_superseded (self->readings->pdata[i], other))
      g_ptr_array_remove_index (self->readings, i);
  while (other->readings->len > 0)
    g_ptr_array_add (self->readings, g_ptr_array_steal_index (other->readings, 0));
  if (other->edid_bytes->len > 0)
    {
      g_array_set_size (self->edid_bytes, 0);
      g_array_append_vals (self->edid_bytes, other->edid_bytes->data, other->edid_bytes->len);
    }
  ps_panel_free (self->panel);
  self->panel = ps_panel_copy (other->panel);
  ps_review_sort (self);
}

PsEdid *
ps_edid_from_draft_bytes (const GArray *bytes)
{
  g_autoptr (GByteArray) data = g_byte_array_new ();

  for (guint i = 0; i < bytes->len; i++)
    {
      int byte = g_array_index (bytes, int, i);

      if (byte == PS_BYTE_UNKNOWN)
        return NULL;
      g_byte_array_append (data, &(guint8){ byte }, 1);
    }
  return data->len > 0 ? ps_edid_new (data->data, data->len) : NULL;
}

/* Gives the power sequence values that meet its limits, if there are any. */
static void
settle_sequence (PsPanel *panel)
{
  PsSequences *sequences = ps_panel_get_sequences (panel);
  PsSolveInput input = { NULL, ps_panel_get_sequence (panel) };

  if (input.sequence == NULL)
    return;
  for (guint i = 0; i < input.sequence->intervals->len; i++)
    if (((const PsInterval *) input.sequence->intervals->pdata[i])->from == NULL)
      {
        ps_sequences_put (sequences, ps_sequence_dup_mended (input.sequence), NULL);
        return;
      }

  g_autoptr (PsSolution) solution =
      ps_sequence_solve (&input, 1, (PsSolveOptions){ .margin_percent = 10, .margin_ms = 2 });

  if (solution->sequences->len == 0)
    return;
  g_ptr_array_remove_index (sequences, 0);
  g_ptr_array_insert (sequences, 0, g_ptr_array_steal_index (solution->sequences, 0));
}

static void
record_places (const PsReview *self, PsPanel *panel)
{
  g_autofree char *digest = g_compute_checksum_for_bytes (G_CHECKSUM_SHA256, self->pages->pdf);
  const char *own = ps_panel_get_sheet_digest (panel);

  if (own != NULL && !g_str_equal (own, digest))
    return;
  if (self->filename != NULL)
    ps_panel_link_sheet (panel, self->filename, digest);
  ps_panel_set_place (panel, PS_PLACE_SEQUENCE_FIGURE, self->sequence_figure);

  for (guint i = 0; i < self->readings->len; i++)
    {
      const PsReading *reading = self->readings->pdata[i];
      const char *path = reading->part_count > 0 ? reading->parts[0].path : NULL;
      PsPagePlace place = { reading->page, reading->box };

      if (reading->kind == PS_READING_BYTE && ps_panel_get_place (panel, PS_PLACE_EDID).page == 0)
        ps_panel_set_place (panel, PS_PLACE_EDID, place);
      if (reading->kind == PS_READING_BYTE && reading->part_count > 0)
        ps_panel_set_edid_place (panel, reading->offset, place);
      if (path == NULL)
        continue;

      gboolean is_row = reading->kind == PS_READING_PIN || reading->kind == PS_READING_INTERVAL;
      g_autofree char *row =
          g_strndup (path, is_row ? (gsize) (strrchr (path, '.') - path) : strlen (path));

      ps_panel_set_place (panel, row, place);
      for (guint part = 1; !is_row && part < reading->part_count; part++)
        ps_panel_set_place (panel, reading->parts[part].path, place);
    }
}

PsPanel *
ps_review_dup_panel (const PsReview *self)
{
  g_autoptr (PsEdid) edid = ps_edid_from_draft_bytes (self->edid_bytes);
  PsPanel *panel = ps_panel_copy (self->panel);

  if (edid != NULL)
    ps_panel_set_edid (panel, edid);
  if (!self->keeps_times)
    settle_sequence (panel);
  if (self->pages != NULL)
    record_places (self, panel);
  return panel;
}

PsEdid *
ps_review_dup_edid (const PsReview *self, GError **error)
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
ps_review_describe (const PsReview *self)
{
  if (self->summary != NULL)
    return self->summary;

  g_autoptr (GError) error = NULL;
  g_autoptr (PsEdid) edid = ps_review_dup_edid (self, &error);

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

guint
ps_review_count_doubtful (const PsReview *self)
{
  guint count = 0;

  for (guint i = 0; i < self->readings->len; i++)
    count += ps_reading_needs_review (self->readings->pdata[i]);
  return count;
}

PsFindings *
ps_review_list_findings (const PsReview *self, gboolean edid_only)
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
          findings, finding_ids[self->kind][reading->trust],
          ps_reading_needs_review (reading) ? PS_SEVERITY_WARNING : PS_SEVERITY_NOTE, NULL,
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
ps_review_get_value (const PsReview *self, const PsReading *reading, guint part)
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
correct_byte (PsReview *self, guint offset, const char *value, GError **error)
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

/* What the mode gets from the typical value. Its back porch never includes the sync. */
static double
get_typical (const PsPanel *panel, guint index)
{
  PsFact fact = ps_mode_figures[index].limits;
  double typical = round (ps_panel_get_limits (panel, fact).typ);

  if ((fact == PS_FACT_H_BACK_PORCH || fact == PS_FACT_V_BACK_PORCH)
      && ps_panel_get_int (panel, PS_FACT_BACK_PORCH_HAS_SYNC))
    return typical - ps_panel_get_limits (panel, ps_mode_figures[index - 1].limits).typ;
  return typical;
}

/* Exports use the mode, so a correction has to reach it. A figure that is the EDID's, or that the
 * user has chosen apart from the typical value, stays. */
static void
update_mode (PsReview *self, const double *old_typicals)
{
  gboolean has_edid = self->edid_bytes->len > 0 || ps_panel_get_edid (self->panel) != NULL;
  const char *note = _ ("It follows the typical value that was entered in the review.");

  for (guint i = 0; i < PS_N_MODE_FIGURES; i++)
    {
      PsFact fact = ps_mode_figures[i].chosen;
      double typical = get_typical (self->panel, i);
      gboolean is_same = typical == old_typicals[i] || (isnan (typical) && isnan (old_typicals[i]));
      gboolean follows = ps_panel_has (self->panel, fact)
                             ? ps_panel_get_number (self->panel, fact) == old_typicals[i]
                             : !has_edid;

      if (is_same || !follows)
        continue;
      if (!ps_panel_set_number (self->panel, fact, typical, NULL))
        ps_panel_set_number (self->panel, fact, NAN, NULL);

      gboolean is_set = ps_panel_has (self->panel, fact);

      ps_panel_set_provenance (self->panel, fact, is_set ? PS_ORIGIN_INFERRED : PS_ORIGIN_STATED,
                               NULL, is_set ? note : NULL);
      for (guint r = 0; r < self->readings->len; r++)
        {
          PsReading *reading = self->readings->pdata[r];

          if (ps_reading_is_of_fact (reading, fact) && reading->note != NULL)
            {
              g_free (reading->note);
              reading->note =
                  g_strdup (is_set ? note
                                   : _ ("The datasheet gives no typical value. This one "
                                        "is ours, chosen within its limits."));
            }
        }
    }
}

gboolean
ps_review_correct (PsReview *self, const PsReading *reading, guint part, const char *value,
                   GError **error)
{
  const char *path = reading->parts[part].path;
  double old_typicals[PS_N_MODE_FIGURES];
  PsFact fact;

  if (reading->kind == PS_READING_BYTE)
    return correct_byte (self, reading->offset, value, error);
  for (guint i = 0; i < PS_N_MODE_FIGURES; i++)
    old_typicals[i] = get_typical (self->panel, i);
  if (!ps_panel_set (self->panel, path, value, error))
    return FALSE;
  if (self->kind == PS_REVIEW_DATASHEET)
    update_mode (self, old_typicals);

  /* Our note was about our reading. */
  g_autofree char *own_path = g_strndup (
      path, reading->part_count > 1 ? (gsize) (strrchr (path, '.') - path) : strlen (path));

  if (reading->kind == PS_READING_FACT && ps_fact_find (own_path, &fact))
    ps_panel_set_provenance (self->panel, fact, PS_ORIGIN_STATED, NULL,
                             self->kind == PS_REVIEW_DATASHEET
                                 ? _ ("Entered in the review of the datasheet.")
                                 : _ ("Entered in the review of the import."));
  return TRUE;
}
