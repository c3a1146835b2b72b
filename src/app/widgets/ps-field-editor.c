#include "app/widgets/ps-field-editor.h"

#include "app/widgets/ps-choice-button.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "edid/ps-edid-fields.h"

#include <string.h>

/* Text longer than this may not fit its entry, and gets a tooltip. */
#define LONG_TEXT_BYTES 24

struct _PsFieldEditor
{
  AdwBin parent_instance;
  PsDocument *document;
  char *path;
  char *name;
  PsUnit unit;
  PsFieldType type;
  const PsChoice *choices;
  gboolean read_only;
  char *value; /* as the document last had it */
  PsFieldSetter setter;
  gpointer setter_data;
  GtkWidget *control;
  gboolean updating; /* the document is changing the control */
  gboolean editing;  /* the control is changing the document */
  gboolean typing;   /* the text is the user's, until Enter, Escape or a change from elsewhere */
  guint revision;    /* of the document, after this editor last changed it */
  gboolean refused;
  guint typed_id;
};

G_DEFINE_FINAL_TYPE (PsFieldEditor, ps_field_editor, ADW_TYPE_BIN)

static guint refused_signal;

static void
ps_field_editor_set_refusal (PsFieldEditor *self, const char *reason)
{
  if (reason == NULL && !self->refused)
    return;
  self->refused = reason != NULL;
  ps_widget_set_css_class (self->control, "error", self->refused);
  g_signal_emit (self, refused_signal, 0, reason);
}

static void ps_field_editor_show_value (PsFieldEditor *self);

static void
ps_field_editor_apply (PsFieldEditor *self, const char *value)
{
  if (self->updating)
    return;

  /* The edit may take this very field out of the form. */
  g_autoptr (PsFieldEditor) alive = g_object_ref (self);
  g_autoptr (GError) error = NULL;
  gboolean typed = GTK_IS_ENTRY (alive->control);
  const char *gesture = typed ? self->path : NULL;
  g_autoptr (PsContent) draft = ps_document_begin (self->document, gesture);

  self->editing = TRUE;
  if (self->setter (draft, self->path, value, self->setter_data, &error))
    ps_document_commit (self->document, g_steal_pointer (&draft), gesture);
  else
    ps_document_cancel_gesture (self->document, gesture);
  self->editing = FALSE;
  self->typing = typed;
  self->revision = ps_document_get_revision (self->document);
  if (gtk_widget_get_root (GTK_WIDGET (self)) == NULL)
    return;
  if (!typed)
    ps_field_editor_show_value (self);
  ps_field_editor_set_refusal (self, error != NULL ? ps_refusal_skip_path (error->message) : NULL);
}

static void
ps_field_editor_flush (PsFieldEditor *self)
{
  if (self->typed_id == 0)
    return;

  g_autofree char *text = g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->control)));

  g_clear_handle_id (&self->typed_id, g_source_remove);
  ps_field_editor_apply (self, text);
}

static gboolean
ps_field_editor_flush_cb (gpointer self)
{
  ps_field_editor_flush (self);
  return G_SOURCE_REMOVE;
}

/* Typing over a selection changes the text twice, and only the result is an edit. */
static void
ps_field_editor_typed_cb (PsFieldEditor *self)
{
  if (!self->updating && self->typed_id == 0)
    self->typed_id = g_idle_add_full (G_PRIORITY_HIGH, ps_field_editor_flush_cb, self, NULL);
}

static void
ps_field_editor_toggled_cb (PsFieldEditor *self)
{
  ps_field_editor_apply (self,
                         gtk_switch_get_active (GTK_SWITCH (self->control)) ? "true" : "false");
}

static void
ps_field_editor_show_value (PsFieldEditor *self)
{
  PsField field = { .type = self->type, .choices = self->choices, .value = self->value };
  g_autofree char *text = ps_field_format (&field);

  self->typing = FALSE;
  self->updating = TRUE;
  if (GTK_IS_SWITCH (self->control))
    gtk_switch_set_active (GTK_SWITCH (self->control), g_strcmp0 (self->value, "true") == 0);
  else if (PS_IS_CHOICE_BUTTON (self->control))
    ps_choice_button_set_id (PS_CHOICE_BUTTON (self->control), self->value);
  else if (GTK_IS_LABEL (self->control))
    ps_text_label_update (self->control, text);
  else if (!g_str_equal (gtk_editable_get_text (GTK_EDITABLE (self->control)),
                         self->value != NULL ? text : ""))
    gtk_editable_set_text (GTK_EDITABLE (self->control), self->value != NULL ? text : "");

  /* Setting a tooltip asks the display server where the pointer is, so it is not done idly. */
  const char *tooltip =
      GTK_IS_ENTRY (self->control) && strlen (text) > LONG_TEXT_BYTES ? text : NULL;

  if (g_strcmp0 (gtk_widget_get_tooltip_text (self->control), tooltip) != 0)
    gtk_widget_set_tooltip_text (self->control, tooltip);
  self->updating = FALSE;
}

/* Typing is over: show what was stored, which may be rounded or the old value. A refusal stays in
 * view, so that it can still be read. */
static void
ps_field_editor_finish_cb (PsFieldEditor *self)
{
  g_autoptr (PsFieldEditor) alive = g_object_ref (self);

  if (alive->editing)
    return;
  ps_field_editor_flush (self);
  if (gtk_widget_get_root (GTK_WIDGET (self)) == NULL)
    return;
  ps_document_end_gesture (self->document, self->path);
  ps_field_editor_show_value (self);
  gtk_widget_remove_css_class (self->control, "error");
}

static gboolean
ps_field_editor_escape_cb (GtkWidget *widget, GVariant *arguments, gpointer data)
{
  PsFieldEditor *self = PS_FIELD_EDITOR (widget);

  g_clear_handle_id (&self->typed_id, g_source_remove);
  ps_document_cancel_gesture (self->document, self->path);
  ps_field_editor_set_refusal (self, NULL);
  ps_field_editor_show_value (self);
  return TRUE;
}

static GtkWidget *
ps_field_editor_build_entry (PsFieldEditor *self)
{
  gboolean number = self->type == PS_FIELD_INTEGER || self->type == PS_FIELD_NUMBER;
  int width_chars = number ? 8 : 14;
  GtkEventController *focus = gtk_event_controller_focus_new ();
  /* Undo belongs to the document. */
  GtkWidget *entry =
      g_object_new (GTK_TYPE_ENTRY, "enable-undo", FALSE, "xalign", number ? 1.0 : 0.0,
                    "width-chars", width_chars, "max-width-chars",
                    number                                                        ? width_chars
                    : ps_edid_is_path (self->path) && self->type == PS_FIELD_TEXT ? 16
                                                                                  : 32,
                    NULL);

  gtk_widget_add_css_class (entry, self->type == PS_FIELD_BYTES ? "monospace" : "numeric");
  g_signal_connect_swapped (entry, "changed", G_CALLBACK (ps_field_editor_typed_cb), self);
  g_signal_connect_swapped (entry, "activate", G_CALLBACK (ps_field_editor_finish_cb), self);
  g_signal_connect_object (focus, "leave", G_CALLBACK (ps_field_editor_finish_cb), self,
                           G_CONNECT_SWAPPED);
  gtk_widget_add_controller (entry, focus);
  return entry;
}

static PsFieldEditor *
ps_field_editor_build (PsDocument *document, const PsField *field, const char *name,
                       gboolean may_be_unknown)
{
  PsFieldEditor *self = g_object_new (PS_TYPE_FIELD_EDITOR, "valign", GTK_ALIGN_CENTER, NULL);
  static const PsChoice yes_or_no[] = { { 1, "true", N_ ("yes") },
                                        { 0, "false", N_ ("no") },
                                        { 0 } };

  self->document = g_object_ref (document);
  self->path = g_strdup (field->path);
  self->name = g_strdup (name);
  self->unit = field->unit;
  self->type = field->type;
  self->choices = field->choices;
  self->read_only = field->read_only;

  if (field->read_only)
    self->control = g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END,
                                  "max-width-chars", 30, "xalign", 1.0, NULL);
  else if (field->type == PS_FIELD_FLAG && !may_be_unknown)
    {
      self->control = gtk_switch_new ();
      g_signal_connect_swapped (self->control, "notify::active",
                                G_CALLBACK (ps_field_editor_toggled_cb), self);
    }
  else if (field->type == PS_FIELD_CHOICE || field->type == PS_FIELD_FLAG)
    {
      self->control = ps_choice_button_new (
          name, field->type == PS_FIELD_FLAG ? yes_or_no : field->choices, may_be_unknown);
      g_signal_connect_swapped (self->control, "chosen", G_CALLBACK (ps_field_editor_apply), self);
    }
  else
    self->control = ps_field_editor_build_entry (self);

  if (!field->read_only)
    ps_widget_set_accessible_name (self->control, name);
  if (field->help != NULL)
    gtk_accessible_update_property (GTK_ACCESSIBLE (self->control),
                                    GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, field->help, -1);
  adw_bin_set_child (ADW_BIN (self), self->control);
  return self;
}

PsFieldEditor *
ps_field_editor_new (PsDocument *document, const PsField *field, const char *name)
{
  /* A profile's fact can be unknown, which a switch cannot show. */
  return ps_field_editor_build (document, field, name, !ps_edid_is_path (field->path));
}

PsFieldEditor *
ps_field_editor_new_derived (PsDocument *document, const PsField *field, const char *name,
                             PsFieldSetter setter, gpointer data)
{
  PsFieldEditor *self = ps_field_editor_build (document, field, name, FALSE);

  self->setter = setter;
  self->setter_data = data;
  return self;
}

const char *
ps_field_editor_get_path (PsFieldEditor *self)
{
  return self->path;
}

PsFieldEntry
ps_field_editor_describe_entry (PsFieldEditor *self)
{
  return (PsFieldEntry){ GTK_IS_ENTRY (self->control) ? self->name : NULL,
                         self->type == PS_FIELD_INTEGER || self->type == PS_FIELD_NUMBER,
                         self->unit };
}

gboolean
ps_field_editor_set_in (PsFieldEditor *self, PsContent *draft, const char *value, GError **error)
{
  return self->setter (draft, self->path, value, self->setter_data, error);
}

gboolean
ps_field_editor_suits (PsFieldEditor *self, const PsField *field)
{
  return self->type == field->type && self->choices == field->choices
         && self->read_only == field->read_only;
}

void
ps_field_editor_update (PsFieldEditor *self, const PsField *field)
{
  g_free (self->value);
  self->value = g_strdup (field->value);
  /* An update can come at any moment, as when a task ends, even between a key and its edit. Only a
   * change from elsewhere, such as an undo, outdates half-typed text and its refusal. */
  if (self->editing || self->typed_id != 0)
    return;
  if (self->revision != ps_document_get_revision (self->document))
    ps_field_editor_set_refusal (self, NULL);
  else if (self->typing)
    return;
  ps_field_editor_show_value (self);
}

static gboolean
ps_field_editor_set_by_path (PsContent *draft, const char *path, const char *value, gpointer data,
                             GError **error)
{
  return ps_content_set (draft, path, value, error);
}

void
ps_field_editor_set_width_chars (PsFieldEditor *self, int width_chars)
{
  if (GTK_IS_ENTRY (self->control))
    g_object_set (self->control, "width-chars", width_chars, "max-width-chars", width_chars, NULL);
}

static gboolean
ps_field_editor_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (PS_FIELD_EDITOR (widget)->control);
}

static void
ps_field_editor_unroot (GtkWidget *widget)
{
  g_clear_handle_id (&PS_FIELD_EDITOR (widget)->typed_id, g_source_remove);
  GTK_WIDGET_CLASS (ps_field_editor_parent_class)->unroot (widget);
}

static void
ps_field_editor_finalize (GObject *object)
{
  PsFieldEditor *self = PS_FIELD_EDITOR (object);

  g_object_unref (self->document);
  g_free (self->path);
  g_free (self->name);
  g_free (self->value);
  G_OBJECT_CLASS (ps_field_editor_parent_class)->finalize (object);
}

static void
ps_field_editor_class_init (PsFieldEditorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ps_field_editor_finalize;
  widget_class->unroot = ps_field_editor_unroot;
  widget_class->grab_focus = ps_field_editor_grab_focus;
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Escape, 0, ps_field_editor_escape_cb, NULL);
  refused_signal = g_signal_new ("refused", PS_TYPE_FIELD_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
ps_field_editor_init (PsFieldEditor *self)
{
  self->setter = ps_field_editor_set_by_path;
}
