#include "board/read/code/ps-code.h"
#include "board/read/devicetree/ps-devicetree.h"
#include "board/read/ps-board-private.h"
#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "core/ps-text.h"
#include "panel/commands/ps-command-lane.h"
#include "panel/commands/ps-panel-commands.h"

#include <string.h>

#define MAX_LISTED_DRAFTS 200
#define MAX_SHOWN_BYTES 16

/* The readers of text, in order. The first that adds a draft has the file. Those whose sniff says
 * no are tried too, after the others. */
static const struct
{
  gboolean (*sniff) (const char *text);
  PsBoardReadFunc read;
} readers[] = {
  { ps_devicetree_sniff_source, ps_devicetree_read_source },
  { ps_code_sniff, ps_code_read },
  { ps_spelled_modes_sniff, ps_spelled_modes_read },
};

gboolean
ps_board_sniff (GBytes *bytes)
{
  if (ps_dbi_firmware_sniff (bytes) || ps_devicetree_sniff_blobs (bytes))
    return TRUE;

  g_autofree char *text =
      g_bytes_get_size (bytes) <= PS_BOARD_MAX_TEXT_BYTES ? ps_text_decode (bytes, NULL) : NULL;

  if (text != NULL && ps_patch_sniff (text))
    return TRUE;
  for (guint i = 0; text != NULL && i < G_N_ELEMENTS (readers); i++)
    if (readers[i].sniff (text))
      return TRUE;
  return FALSE;
}

static gboolean
read_text (PsBoardFile *self, GError **error)
{
  gboolean likely[G_N_ELEMENTS (readers)];
  guint earlier = self->drafts->len;

  for (guint i = 0; i < G_N_ELEMENTS (readers); i++)
    likely[i] = readers[i].sniff (self->text);
  for (int wanted = TRUE; wanted >= FALSE; wanted--)
    for (guint i = 0; i < G_N_ELEMENTS (readers) && self->drafts->len == earlier; i++)
      if (!!likely[i] == wanted && !readers[i].read (self, error))
        return FALSE;
  return TRUE;
}

/* A patch may add a devicetree that only names its panel, and the driver for it. */
static gboolean
read_patch (PsBoardFile *self, GError **error)
{
  g_autoptr (GError) first_error = NULL;
  char *whole = self->text;

  for (PsPatchPart part = PS_PATCH_DEVICETREES; part <= PS_PATCH_OTHERS; part++)
    {
      g_autofree char *text = ps_patch_extract (whole, part);
      g_autoptr (GError) part_error = NULL;

      self->text = text;
      if (!read_text (self, &part_error) && part_error->code != PS_ERROR_NOT_FOUND)
        ps_board_file_remark (self, PS_TRUST_LEFT_EMPTY, PS_LINE (0), "%s.", part_error->message);
      if (first_error == NULL)
        first_error = g_steal_pointer (&part_error);
      self->text = whole;
    }
  ps_patch_doubt_excerpts (self);
  if (self->drafts->len > 0 || first_error == NULL)
    return TRUE;
  g_propagate_error (error, g_steal_pointer (&first_error));
  return FALSE;
}

static gboolean
run_readers (PsBoardFile *self, GError **error)
{
  if (ps_dbi_firmware_sniff (self->bytes))
    return ps_dbi_firmware_read (self, error);
  if (ps_devicetree_sniff_blobs (self->bytes))
    return ps_devicetree_read_blobs (self, error);
  if (g_bytes_get_size (self->bytes) > PS_BOARD_MAX_TEXT_BYTES)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
                   _ ("It holds no devicetree blob, and source text is read only up to %zu MiB"),
                   PS_BOARD_MAX_TEXT_BYTES >> 20);
      return FALSE;
    }

  if (self->text == NULL)
    return TRUE;
  return ps_patch_sniff (self->text) ? read_patch (self, error) : read_text (self, error);
}

/* Namesakes become "panel@0#1" and "panel@0#2", and answer to the plain name as well. */
static void
number_namesakes (PsBoardFile *self)
{
  g_autoptr (GHashTable) totals = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < 2 * self->drafts->len; i++)
    {
      PsBoardDraft *draft = self->drafts->pdata[i % self->drafts->len];
      GHashTable *counts = i < self->drafts->len ? totals : seen;
      char *name = (char *) ps_board_file_keep_text (self, draft->name != NULL ? draft->name : "");
      guint count = GPOINTER_TO_UINT (g_hash_table_lookup (counts, name)) + 1;

      g_hash_table_insert (counts, name, GUINT_TO_POINTER (count));
      if (counts == totals
          || (GPOINTER_TO_UINT (g_hash_table_lookup (totals, name)) == 1
              && (*name != '\0' || self->drafts->len == 1)))
        continue;
      g_ptr_array_add (draft->aliases, g_strdup (name));
      g_free (draft->name);
      draft->name = g_strdup_printf ("%s#%u", *name != '\0' ? name : "text", count);
    }
}

PsBoardFile *
ps_board_file_read (GBytes *bytes, const char *path, GError **error)
{
  g_autoptr (PsBoardFile) self = ps_board_file_new (bytes, path);

  if (!run_readers (self, error))
    return NULL;
  if (self->overflowed)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
                   _ ("It holds more than %d panels or tables of commands"), PS_BOARD_MAX_DRAFTS);
      return NULL;
    }
  if (self->drafts->len == 0)
    {
      g_set_error_literal (
          error, PS_ERROR, PS_ERROR_WRONG_KIND,
          self->text != NULL ? _ ("It holds no panel’s timing or commands in a form that is known")
                             : _ ("It holds no devicetree blob or firmware with a panel, and has "
                                  "bytes such as NUL that no text has"));
      return NULL;
    }
  for (guint i = 0; i < self->drafts->len; i++)
    ps_board_draft_complete_timing (self->drafts->pdata[i]);
  number_namesakes (self);
  return g_steal_pointer (&self);
}

gboolean
ps_board_file_has_commands (const PsBoardFile *self)
{
  for (guint i = 0; i < self->drafts->len; i++)
    if (((const PsBoardDraft *) self->drafts->pdata[i])->on->len > 0)
      return TRUE;
  return FALSE;
}

static guint
count_commands (const PsSteps *steps)
{
  guint count = 0;

  for (guint i = 0; i < steps->len; i++)
    count += ps_step_is_sent (steps->pdata[i]);
  return count;
}

char *
ps_board_draft_describe (const PsBoardDraft *self)
{
  GString *text = g_string_new (self->form);
  guint count = count_commands (self->on) + count_commands (self->off);

  if (ps_panel_has (self->panel, PS_FACT_H_ACTIVE) && ps_panel_has (self->panel, PS_FACT_V_ACTIVE))
    g_string_append_printf (text, ", %d×%d", ps_panel_get_int (self->panel, PS_FACT_H_ACTIVE),
                            ps_panel_get_int (self->panel, PS_FACT_V_ACTIVE));
  g_string_append (text, ", ");
  g_string_append_printf (text, g_dngettext (GETTEXT_PACKAGE, "%u command", "%u commands", count),
                          count);
  if (self->place.line > 0 || self->place.within != NULL)
    {
      g_autofree char *place = ps_reading_describe_place (
          &(PsReading){ .line = self->place.line, .within = (char *) self->place.within });

      g_string_append_printf (text, ", %s", place);
    }
  if (self->is_disabled)
    g_string_append_printf (text, ", %s", _ ("switched off"));
  return g_string_free (text, FALSE);
}

static char *
list_drafts (const GPtrArray *drafts)
{
  GString *list = g_string_new (NULL);

  for (guint i = 0; i < MIN (drafts->len, MAX_LISTED_DRAFTS); i++)
    {
      const PsBoardDraft *draft = drafts->pdata[i];
      g_autofree char *description = ps_board_draft_describe (draft);

      g_string_append_printf (list, "\n  %s  (%s)", draft->name != NULL ? draft->name : "–",
                              description);
    }
  if (drafts->len > MAX_LISTED_DRAFTS)
    {
      g_string_append (list, "\n  ");
      g_string_append_printf (list, _ ("and %u more"), drafts->len - MAX_LISTED_DRAFTS);
    }
  return g_string_free (list, FALSE);
}

PsBoardDraft *
ps_board_file_choose (const PsBoardFile *self, const char *name, GError **error)
{
  g_autoptr (GPtrArray) matches = g_ptr_array_new ();
  PsBoardDraft *enabled = NULL;
  guint enabled_count = 0;

  for (guint i = 0; i < self->drafts->len; i++)
    {
      PsBoardDraft *draft = self->drafts->pdata[i];

      if (name != NULL && g_strcmp0 (draft->name, name) == 0)
        return draft;
      if (name != NULL ? !g_ptr_array_find_with_equal_func (draft->aliases, name, g_str_equal, NULL)
                       : draft->is_part)
        continue;
      g_ptr_array_add (matches, draft);
      enabled = draft->is_disabled ? enabled : draft;
      enabled_count += !draft->is_disabled;
    }
  if (matches->len == 1 || (name == NULL && self->drafts->len == 1))
    return matches->len == 1 ? matches->pdata[0] : self->drafts->pdata[0];
  if (name != NULL && enabled_count == 1)
    return enabled;

  g_autofree char *list = list_drafts (name != NULL && matches->len > 0 ? matches : self->drafts);

  if (name != NULL && matches->len == 0)
    g_set_error (error, PS_ERROR, PS_ERROR_NOT_FOUND,
                 _ ("It has no panel or table named “%s”. It has:%s"), name, list);
  else
    g_set_error (error, PS_ERROR, PS_ERROR_AMBIGUOUS,
                 _ ("It holds several panels or tables. Choose one with --name:%s"), list);
  return NULL;
}

static char *
describe_step (const PsStep *step)
{
  switch (step->kind)
    {
    case PS_STEP_WAIT:
      return ps_sequence_format_ms (step->wait_ms);
    case PS_STEP_WAIT_FRAMES:
      return g_strdup_printf (_ ("Frames to wait: %g"), step->wait_frames);
    case PS_STEP_PIN:
      return g_strdup_printf ("%s = %d", step->pin, step->on);
    case PS_STEP_VIDEO:
      return g_strdup (step->on ? _ ("Video starts") : _ ("Video stops"));
    default:
      break;
    }

  GString *text = g_string_new (NULL);

  for (gsize i = 0; i < MIN (step->size, MAX_SHOWN_BYTES); i++)
    g_string_append_printf (text, "%s%02X", i > 0 ? " " : "", step->data[i]);
  if (step->size > MAX_SHOWN_BYTES)
    g_string_append (text, " …");
  if (step->kind != PS_STEP_WRITE || step->size == 0)
    g_string_append_printf (text, _ (" (packet type %02X)"), ps_step_get_packet_type (step));
  return g_string_free (text, FALSE);
}

static gboolean
take_steps (const PsBoardDraft *self, PsStepList list, PsReview *review, GError **error)
{
  const PsSteps *steps = list == PS_STEPS_ON ? self->on : self->off;
  const char *group = list == PS_STEPS_ON ? _ ("Power-on commands") : _ ("Power-off commands");

  if (!ps_panel_set_steps (review->panel, list, steps, error))
    return FALSE;
  for (guint i = 0; i < steps->len; i++)
    {
      const PsStep *step = steps->pdata[i];
      g_autofree char *label = describe_step (step);

      ps_board_file_place_reading (
          self->file, review->readings,
          ps_reading_new (PS_READING_STEP, group, label, PS_TRUST_READ, NULL),
          step->line > 0 ? PS_LINE (step->line) : self->steps_place[list]);
    }
  return TRUE;
}

PsReview *
ps_board_draft_make_review (const PsBoardDraft *self, GError **error)
{
  g_autoptr (PsReview) review = ps_review_new (PS_REVIEW_BOARD);
  g_autofree char *description = ps_board_draft_describe (self);

  ps_panel_free (review->panel);
  review->panel = ps_panel_copy (self->panel);
  review->summary = g_strdup_printf (_ ("Read as %s."), description);
  if (!ps_panel_has (review->panel, PS_FACT_MODEL) && self->name != NULL)
    ps_panel_set_text (review->panel, PS_FACT_MODEL, self->name, NULL);
  for (guint i = 0; i < self->readings->len; i++)
    g_ptr_array_add (review->readings, ps_reading_copy (self->readings->pdata[i]));
  for (guint i = 0; i < self->file->remarks->len; i++)
    g_ptr_array_add (review->readings, ps_reading_copy (self->file->remarks->pdata[i]));

  /* Both lists go in before the sequence, since a list that is still empty loses its edges. */
  if (!take_steps (self, PS_STEPS_ON, review, error)
      || !take_steps (self, PS_STEPS_OFF, review, error)
      || !ps_board_draft_lay_out_power (self, review, error))
    return NULL;
  ps_panel_sync_commands (review->panel);
  ps_review_sort (review);
  return g_steal_pointer (&review);
}
