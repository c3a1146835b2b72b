#include "document/ps-document.h"

#include "core/ps-error.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "document/ps-content-file.h"
#include "document/ps-inherited-findings.h"
#include "dump/ps-dump.h"
#include "edid/ps-edid-fields.h"
#include "edid/ps-edid-sections.h"
#include "panel/commands/ps-command-lane.h"

/* Comparing contents would mean writing both out each time. */
typedef struct
{
  PsContent *content;
  char *text; /* NULL until a comparison needs it */
} State;

static State *
ps_document_state_new (PsContent *content)
{
  if (content->panel != NULL)
    ps_panel_sync_commands (content->panel);

  State state = { content };

  return g_memdup2 (&state, sizeof state);
}

static void
ps_document_state_free (State *self)
{
  ps_content_free (self->content);
  g_free (self->text);
  g_free (self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (State, ps_document_state_free)

struct _PsDocument
{
  GObject parent_instance;

  GPtrArray *history; /* State, oldest first */
  guint current;
  char *gesture; /* while set, history[current] is its result so far */
  guint revision;

  State *saved;
  gboolean unsaved;
  char *path;
  const char *format;
  char *digest;

  /* Worked out on demand. */
  PsFields *fields;
  PsSections *sections;
  PsFindings *findings;
  PsFindings *origin; /* the findings that it came with */
};

G_DEFINE_FINAL_TYPE (PsDocument, ps_document, G_TYPE_OBJECT)

static guint changed_signal;
static guint state_changed_signal;

PsDocument *
ps_document_new (PsContent *content, gboolean unsaved)
{
  PsDocument *self = g_object_new (PS_TYPE_DOCUMENT, NULL);

  g_ptr_array_add (self->history, ps_document_state_new (content));
  self->saved = ps_document_state_new (ps_content_copy (content));
  self->unsaved = unsaved;
  return self;
}

static const State *
ps_document_get_state (PsDocument *self, guint index)
{
  return self->history->pdata[index];
}

static const char *
ps_document_state_get_text (State *self)
{
  if (self->text == NULL)
    self->text = ps_content_dup_text (self->content);
  return self->text;
}

/* The EDID is far quicker to compare than a profile is to write, and settles every edit of it. */
static gboolean
ps_document_had (PsDocument *self, guint index, State *state)
{
  State *had = self->history->pdata[index];

  return ps_edid_equal (ps_content_get_edid (had->content), ps_content_get_edid (state->content))
         && g_str_equal (ps_document_state_get_text (had), ps_document_state_get_text (state));
}

const PsContent *
ps_document_get_content (PsDocument *self)
{
  return ps_document_get_state (self, self->current)->content;
}

const PsFields *
ps_document_get_fields (PsDocument *self)
{
  if (self->fields == NULL)
    self->fields = ps_content_list_fields (ps_document_get_content (self));
  return self->fields;
}

const PsField *
ps_document_find_field (PsDocument *self, const char *path)
{
  return ps_fields_find (ps_document_get_fields (self), path);
}

char *
ps_document_dup_label (PsDocument *self, const char *path)
{
  const PsEdid *edid = ps_content_get_edid (ps_document_get_content (self));
  g_autofree char *typical = g_strconcat (path, ".typ", NULL);
  const PsField *field = ps_document_find_field (self, path);

  if (field == NULL)
    field = ps_document_find_field (self, typical);
  if (edid == NULL || !ps_edid_is_path (path))
    return field != NULL ? g_strdup (field->label) : NULL;

  if (self->sections == NULL)
    self->sections = ps_edid_list_sections (edid);

  const PsSection *section =
      ps_sections_find (self->sections, field != NULL ? field->section : path);

  if (section == NULL)
    return NULL;
  return g_strjoin (" › ", section->label, field != NULL ? field->label : NULL, NULL);
}

static PsFindings *
ps_document_get_origin (PsDocument *self)
{
  if (self->origin == NULL)
    self->origin = ps_content_check (ps_document_get_state (self, 0)->content);
  return self->origin;
}

const PsFindings *
ps_document_get_findings (PsDocument *self)
{
  if (self->findings == NULL)
    {
      self->findings = ps_content_check (ps_document_get_content (self));
      ps_findings_mark_inherited (self->findings, ps_document_get_origin (self));
    }
  return self->findings;
}

void
ps_document_inherit (PsDocument *self, const PsContent *source)
{
  g_ptr_array_extend_and_steal (ps_document_get_origin (self), ps_content_check (source));
}

void
ps_document_inherit_nothing (PsDocument *self)
{
  g_clear_pointer (&self->origin, g_ptr_array_unref);
  self->origin = ps_findings_new ();
}

const PsContent *
ps_document_get_saved (PsDocument *self)
{
  return self->saved->content;
}

gboolean
ps_document_is_modified (PsDocument *self)
{
  return self->unsaved || !ps_document_had (self, self->current, self->saved);
}

guint
ps_document_get_revision (PsDocument *self)
{
  return self->revision;
}

static void
ps_document_announce (PsDocument *self)
{
  self->revision++;
  g_clear_pointer (&self->fields, g_ptr_array_unref);
  g_clear_pointer (&self->sections, g_ptr_array_unref);
  g_clear_pointer (&self->findings, g_ptr_array_unref);
  g_signal_emit (self, changed_signal, 0);
  g_signal_emit (self, state_changed_signal, 0);
}

static gboolean
ps_document_is_in_gesture (PsDocument *self, const char *gesture)
{
  return gesture != NULL && g_strcmp0 (self->gesture, gesture) == 0;
}

PsContent *
ps_document_begin (PsDocument *self, const char *gesture)
{
  guint base = self->current - ps_document_is_in_gesture (self, gesture);

  return ps_content_copy (ps_document_get_state (self, base)->content);
}

void
ps_document_commit (PsDocument *self, PsContent *draft, const char *gesture)
{
  g_autoptr (State) state = ps_document_state_new (draft);
  g_autofree char *name = g_strdup (gesture);
  guint base = self->current - ps_document_is_in_gesture (self, gesture);

  if (ps_document_had (self, self->current, state))
    return;

  g_clear_pointer (&self->gesture, g_free);
  g_ptr_array_set_size (self->history, (int) base + 1);
  if (!ps_document_had (self, base, state))
    {
      g_ptr_array_add (self->history, g_steal_pointer (&state));
      self->gesture = g_steal_pointer (&name);
    }
  self->current = self->history->len - 1;
  ps_document_announce (self);
}

void
ps_document_end_gesture (PsDocument *self, const char *gesture)
{
  if (ps_document_is_in_gesture (self, gesture))
    g_clear_pointer (&self->gesture, g_free);
}

void
ps_document_cancel_gesture (PsDocument *self, const char *gesture)
{
  if (ps_document_is_in_gesture (self, gesture))
    ps_document_commit (self, ps_document_begin (self, gesture), gesture);
}

gboolean
ps_document_set (PsDocument *self, const char *path, const char *value, const char *gesture,
                 GError **error)
{
  g_autoptr (PsContent) draft = ps_document_begin (self, gesture);

  if (!ps_content_set (draft, path, value, error))
    {
      ps_document_cancel_gesture (self, gesture);
      return FALSE;
    }
  ps_document_commit (self, g_steal_pointer (&draft), gesture);
  return TRUE;
}

gboolean
ps_document_apply_fix (PsDocument *self, const PsFinding *finding, GError **error)
{
  g_autoptr (PsContent) draft = ps_document_begin (self, NULL);

  if (!ps_content_apply_fix (draft, finding, error))
    return FALSE;
  ps_document_commit (self, g_steal_pointer (&draft), NULL);
  return TRUE;
}

gboolean
ps_document_can_undo (PsDocument *self)
{
  return self->current > 0;
}

gboolean
ps_document_can_redo (PsDocument *self)
{
  return self->current + 1 < self->history->len;
}

static void
ps_document_go_to (PsDocument *self, guint index)
{
  g_clear_pointer (&self->gesture, g_free);
  self->current = index;
  ps_document_announce (self);
}

void
ps_document_undo (PsDocument *self)
{
  if (ps_document_can_undo (self))
    ps_document_go_to (self, self->current - 1);
}

void
ps_document_redo (PsDocument *self)
{
  if (ps_document_can_redo (self))
    ps_document_go_to (self, self->current + 1);
}

char *
ps_save_target_digest (GBytes *file_contents)
{
  return g_compute_checksum_for_bytes (G_CHECKSUM_SHA256, file_contents);
}

void
ps_document_set_target (PsDocument *self, PsSaveTarget target)
{
  g_autofree char *old_path = self->path;
  g_autofree char *old_digest = self->digest;

  self->path = g_strdup (target.path);
  self->format = g_intern_string (target.format);
  self->digest = g_strdup (target.digest);
  g_signal_emit (self, state_changed_signal, 0);
}

PsSaveTarget
ps_document_get_target (PsDocument *self)
{
  if (!ps_content_fits_format (ps_document_get_content (self), self->format))
    return (PsSaveTarget){ 0 };
  return (PsSaveTarget){ self->path, self->format, self->digest };
}

typedef struct
{
  PsContent *content;
  char *path;
  const char *format;
  char *digest; /* first what the file must hold, or NULL; then what it does hold */
} Save;

static void
ps_document_save_free (gpointer data)
{
  Save *save = data;

  g_clear_pointer (&save->content, ps_content_free);
  g_free (save->path);
  g_free (save->digest);
  g_free (save);
}

static gboolean
ps_document_check_unchanged (const Save *save, GError **error)
{
  if (save->digest == NULL || !g_file_test (save->path, G_FILE_TEST_EXISTS))
    return TRUE;

  g_autoptr (GBytes) contents = ps_file_read (save->path, PS_DUMP_MAX_BYTES, NULL);
  g_autofree char *digest = contents != NULL ? ps_save_target_digest (contents) : NULL;
  g_autofree char *name = g_filename_display_name (save->path);

  if (g_strcmp0 (digest, save->digest) == 0)
    return TRUE;
  g_set_error (error, PS_ERROR, PS_ERROR_CHANGED_ON_DISK,
               _ ("“%s” was changed by something else after it was opened here"), name);
  return FALSE;
}

static void
ps_document_save_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Save *save = data;
  GError *error = NULL;
  g_autoptr (GBytes) contents = ps_content_write (save->content, save->format, &error);

  if (contents == NULL || !ps_image_check_spared (save->content->image.path, save->path, &error)
      || !ps_document_check_unchanged (save, &error)
      || !ps_file_write (save->path, contents, &error))
    {
      g_task_return_error (task, error);
      return;
    }
  g_free (save->digest);
  save->digest = ps_save_target_digest (contents);
  g_task_return_boolean (task, TRUE);
}

void
ps_document_save_async (PsDocument *self, const char *path, const char *format, gboolean overwrite,
                        GAsyncReadyCallback callback, gpointer data)
{
  g_autoptr (GTask) task = g_task_new (self, NULL, callback, data);
  Save *save = g_new0 (Save, 1);

  g_clear_pointer (&self->gesture, g_free);
  save->content = ps_document_begin (self, NULL);
  save->path = g_strdup (path);
  save->format = g_intern_string (format);
  if (!overwrite && g_strcmp0 (path, self->path) == 0)
    save->digest = g_strdup (self->digest);
  g_task_set_task_data (task, save, ps_document_save_free);
  g_task_run_in_thread (task, ps_document_save_thread);
}

gboolean
ps_document_save_finish (PsDocument *self, GAsyncResult *result, GError **error)
{
  Save *save = g_task_get_task_data (G_TASK (result));

  if (!g_task_propagate_boolean (G_TASK (result), error))
    return FALSE;

  if (ps_content_fits_format (save->content, save->format))
    {
      ps_document_state_free (self->saved);
      self->saved = ps_document_state_new (g_steal_pointer (&save->content));
      self->unsaved = FALSE;
      ps_document_set_target (self, (PsSaveTarget){ save->path, save->format, save->digest });
    }
  return TRUE;
}

static void
ps_document_finalize (GObject *object)
{
  PsDocument *self = PS_DOCUMENT (object);

  g_ptr_array_unref (self->history);
  g_clear_pointer (&self->fields, g_ptr_array_unref);
  g_clear_pointer (&self->sections, g_ptr_array_unref);
  g_clear_pointer (&self->findings, g_ptr_array_unref);
  g_clear_pointer (&self->origin, g_ptr_array_unref);
  ps_document_state_free (self->saved);
  g_free (self->gesture);
  g_free (self->path);
  g_free (self->digest);
  G_OBJECT_CLASS (ps_document_parent_class)->finalize (object);
}

static void
ps_document_class_init (PsDocumentClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ps_document_finalize;
  changed_signal = g_signal_new ("changed", PS_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
  state_changed_signal = g_signal_new ("state-changed", PS_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0,
                                       NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
ps_document_init (PsDocument *self)
{
  self->history = g_ptr_array_new_with_free_func ((GDestroyNotify) ps_document_state_free);
}
