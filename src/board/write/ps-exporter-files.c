/* The files of an export while they are written, and what the user is told about them. */
#include "board/write/ps-exporter.h"

#include "core/ps-error.h"
#include "core/ps-escape.h"
#include "core/ps-i18n.h"

typedef struct
{
  char *name;
  GString *text;
  GBytes *binary;
  gboolean hash_comments;
  gsize heading_end; /* where its first comment ends; 0 without one */
} PsFileDraft;

static void
ps_file_draft_clear (gpointer data)
{
  PsFileDraft *self = data;

  g_free (self->name);
  g_string_free (self->text, TRUE);
  g_clear_pointer (&self->binary, g_bytes_unref);
}

static PsFileDraft *
ps_exporter_get_draft (const PsExporter *self)
{
  return &g_array_index (self->drafts, PsFileDraft, self->drafts->len - 1);
}

void
ps_exporter_begin_file (PsExporter *self, const char *name, PsCommentStyle style)
{
  PsFileDraft draft = { g_strdup (name), g_string_new (NULL), NULL, style == PS_COMMENTS_HASH };

  if (self->text != NULL && self->text->len == 0)
    g_array_set_size (self->drafts, self->drafts->len - 1);
  g_array_append_val (self->drafts, draft);
  self->text = draft.text;
  self->hash_comments = draft.hash_comments;
}

void
ps_exporter_init (PsExporter *self, PsExport *export, const PsPanel *panel, const char *name)
{
  g_autofree char *stem = ps_escape_identifier (name, '-');
  g_autofree char *first = g_strconcat (stem, export->format->suffixes[0], NULL);

  *self = (PsExporter){
    .panel = panel,
    .sequence = ps_panel_get_sequence (panel),
    .basis = export->basis,
    .name = name,
    .file_name = export->file_name,
    .enforced = g_ptr_array_new (),
    .export = export,
    .drafts = g_array_new (FALSE, FALSE, sizeof (PsFileDraft)),
  };
  g_array_set_clear_func (self->drafts, ps_file_draft_clear);
  ps_exporter_begin_file (self, first,
                          export->format->hash_comments ? PS_COMMENTS_HASH : PS_COMMENTS_C);
}

void
ps_exporter_clear (PsExporter *self)
{
  g_clear_pointer (&self->enforced, g_ptr_array_unref);
  g_clear_pointer (&self->drafts, g_array_unref);
}

void
ps_exporter_set_binary (PsExporter *self, GBytes *contents)
{
  ps_exporter_get_draft (self)->binary = g_bytes_ref (contents);
}

gboolean
ps_exporter_wants (const PsExporter *self, const char *suffix)
{
  g_autofree char *lower = g_ascii_strdown (self->file_name != NULL ? self->file_name : "", -1);

  return g_str_has_suffix (lower, suffix);
}

void
ps_exporter_begin (PsExporter *self, const char *purpose)
{
  g_autoptr (GPtrArray) paragraphs = g_ptr_array_new_with_free_func (g_free);
  guint errors = ps_exporter_count_errors (self);

  g_ptr_array_add (paragraphs, g_strdup_printf ("%s: %s.", self->name, purpose));
  g_ptr_array_add (paragraphs, g_strdup (PS_EXPORT_SIGNATURE " Test it on the board."));
  if (errors > 0)
    g_ptr_array_add (paragraphs,
                     g_strdup_printf ("WARNING: what this was made from has %u error%s. "
                                      "\"panelsmith-cli check\" explains.",
                                      errors, errors == 1 ? "" : "s"));
  ps_exporter_comment_lines (self, 0, paragraphs);
  ps_exporter_get_draft (self)->heading_end = self->text->len;
}

static void
ps_exporter_insert_gaps (PsExporter *self, const PsFileDraft *draft)
{
  g_autoptr (GPtrArray) paragraphs = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *rest = g_strdup (draft->text->str + draft->heading_end);

  g_ptr_array_add (paragraphs, g_strdup ("INCOMPLETE: this export cannot work as it stands."));
  for (guint i = 0; i < self->export->gaps->len; i++)
    {
      const PsExportGap *gap = self->export->gaps->pdata[i];

      g_ptr_array_add (paragraphs, gap->path != NULL
                                       ? g_strdup_printf ("- Set %s in the profile.", gap->path)
                                       : g_strconcat ("- ", gap->reason, NULL));
    }

  self->text = g_string_truncate (draft->text, draft->heading_end);
  self->hash_comments = draft->hash_comments;
  ps_exporter_comment_lines (self, 0, paragraphs);
  g_string_append (self->text, rest);
}

void
ps_exporter_finish (PsExporter *self)
{
  for (guint i = 0; i < self->drafts->len; i++)
    {
      const PsFileDraft *draft = &g_array_index (self->drafts, PsFileDraft, i);

      if (self->export->gaps->len > 0 && draft->heading_end > 0)
        ps_exporter_insert_gaps (self, draft);
      ps_export_add_file (self->export, draft->name,
                          draft->binary != NULL ? g_bytes_ref (draft->binary)
                                                : g_bytes_new (draft->text->str, draft->text->len),
                          g_strdup (draft->text->str), draft->binary != NULL);
    }
}

void
ps_exporter_warn (PsExporter *self, guint indent, const char *format, ...)
{
  va_list args;

  va_start (args, format);

  g_autofree char *warning = g_strdup_vprintf (format, args);

  va_end (args);
  ps_exporter_comment (self, indent, "WARNING: %s", warning);
  if (!g_ptr_array_find_with_equal_func (self->export->warnings, warning, g_str_equal, NULL))
    g_ptr_array_add (self->export->warnings, g_steal_pointer (&warning));
}

G_GNUC_PRINTF (4, 0)
static void
ps_exporter_add_gap (PsExporter *self, guint indent, const char *path, const char *format,
                     va_list args)
{
  g_autofree char *reason = g_strdup_vprintf (format, args);

  if (path != NULL)
    ps_exporter_comment (self, indent, "INCOMPLETE: %s Set %s in the profile.", reason, path);
  else
    ps_exporter_comment (self, indent, "INCOMPLETE: %s", reason);
  ps_export_add_gap (self->export, path, reason);
}

void
ps_exporter_incomplete (PsExporter *self, guint indent, PsFact fact, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  ps_exporter_add_gap (self, indent, ps_fact_get_info (fact)->path, format, args);
  va_end (args);
}

void
ps_exporter_incomplete_at (PsExporter *self, guint indent, const char *path, const char *format,
                           ...)
{
  va_list args;

  va_start (args, format);
  ps_exporter_add_gap (self, indent, path, format, args);
  va_end (args);
}

gboolean
ps_exporter_need (const PsExporter *self, PsFact fact, GError **error)
{
  const PsFactInfo *info = ps_fact_get_info (fact);

  ps_export_add_gap (self->export, info->path, NULL);
  /* Translators: a field's label and its path. */
  g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
               _ ("This export needs “%s”, which the profile does not give. Set %s"),
               _ (info->label), info->path);
  return FALSE;
}
