#include "app/edid/ps-new-edid-dialog.h"

#include "app/ps-shell.h"
#include "app/widgets/ps-choice-button.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "core/ps-text.h"
#include "edid/jobs/ps-job-identity.h"
#include "edid/jobs/ps-new-edid.h"
#include "edid/ps-mode-request.h"

#define PS_TYPE_NEW_EDID_DIALOG (ps_new_edid_dialog_get_type ())
G_DECLARE_FINAL_TYPE (PsNewEdidDialog, ps_new_edid_dialog, PS, NEW_EDID_DIALOG, AdwWindow)

struct _PsNewEdidDialog
{
  AdwWindow parent_instance;
  GtkEditable *mode, *name, *size;
  AdwActionRow *kind_row;
  GtkWidget *create_button, *result, *summary, *remark, *refusal;
  PsEdidKind kind;
};

G_DEFINE_FINAL_TYPE (PsNewEdidDialog, ps_new_edid_dialog, ADW_TYPE_WINDOW)

static PsEdid *
ps_new_edid_dialog_build (PsNewEdidDialog *self, PsMode *mode, GPtrArray *notes, GError **error)
{
  PsNewEdid wish = { .kind = self->kind, .name = gtk_editable_get_text (self->name) };
  const char *size = gtk_editable_get_text (self->size);

  if (!ps_mode_request_read (gtk_editable_get_text (self->mode), &wish.mode, &wish.vic, notes,
                             error)
      || (*size != '\0'
          && !ps_picture_size_parse (size, wish.mode.h_active, wish.mode.v_active, &wish.width_mm,
                                     &wish.height_mm, error)))
    return NULL;
  *mode = wish.mode;
  return ps_new_edid_build (&wish, notes, error);
}

static void
ps_new_edid_dialog_update_cb (PsNewEdidDialog *self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);
  PsMode mode;
  g_autoptr (PsEdid) edid = ps_new_edid_dialog_build (self, &mode, notes, &error);

  gtk_widget_set_sensitive (self->create_button, edid != NULL);
  gtk_widget_set_visible (self->result, edid != NULL);
  ps_text_label_update (self->refusal, edid != NULL ? NULL : error->message);
  if (edid == NULL)
    return;

  g_autofree char *name = ps_mode_describe (&mode);
  g_autofree char *clock = ps_quantity_format (mode.pixel_clock_khz / 1000.0, PS_UNIT_MHZ, 3);
  g_autofree char *summary =
      g_strdup_printf (_ ("%s · %s · %u bytes"), name, clock, (guint) ps_edid_get_size (edid));
  g_autofree char *remark = ps_text_join_lines (notes);

  ps_text_label_update (self->summary, summary);
  ps_text_label_update (self->remark, g_strchomp (remark));
}

static void
ps_new_edid_dialog_kind_cb (PsChoiceButton *button, const char *id, PsNewEdidDialog *self)
{
  self->kind = ps_choice_parse (ps_edid_kinds, id, NULL)->code;
  ps_choice_button_set_id (button, id);
  ps_new_edid_dialog_update_cb (self);
}

static void
ps_new_edid_dialog_create_cb (PsNewEdidDialog *self)
{
  GtkWindow *parent = gtk_window_get_transient_for (GTK_WINDOW (self));
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);
  PsMode mode;
  PsEdid *edid = ps_new_edid_dialog_build (self, &mode, notes, NULL);

  if (edid == NULL)
    return;
  gtk_window_destroy (GTK_WINDOW (self));
  ps_shell_open_content (GTK_WIDGET (parent), ps_content_new_edid (edid));
}

void
ps_new_edid_dialog_present (GtkWidget *parent)
{
  PsNewEdidDialog *self =
      g_object_new (PS_TYPE_NEW_EDID_DIALOG, "transient-for", gtk_widget_get_root (parent), NULL);

  ps_new_edid_dialog_update_cb (self);
  gtk_window_present (GTK_WINDOW (self));
  gtk_widget_grab_focus (GTK_WIDGET (self->mode));
}

static void
ps_new_edid_dialog_class_init (PsNewEdidDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-new-edid-dialog.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsNewEdidDialog, mode);
  gtk_widget_class_bind_template_child (widget_class, PsNewEdidDialog, name);
  gtk_widget_class_bind_template_child (widget_class, PsNewEdidDialog, size);
  gtk_widget_class_bind_template_child (widget_class, PsNewEdidDialog, kind_row);
  gtk_widget_class_bind_template_child (widget_class, PsNewEdidDialog, create_button);
  gtk_widget_class_bind_template_child (widget_class, PsNewEdidDialog, result);
  gtk_widget_class_bind_template_child (widget_class, PsNewEdidDialog, summary);
  gtk_widget_class_bind_template_child (widget_class, PsNewEdidDialog, remark);
  gtk_widget_class_bind_template_child (widget_class, PsNewEdidDialog, refusal);
  gtk_widget_class_bind_template_callback (widget_class, ps_new_edid_dialog_update_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_new_edid_dialog_create_cb);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
ps_new_edid_dialog_init (PsNewEdidDialog *self)
{
  GtkWidget *button = ps_choice_button_new (_ ("Connection"), ps_edid_kinds, FALSE);

  gtk_widget_init_template (GTK_WIDGET (self));
  self->kind = PS_EDID_KIND_HDMI;
  ps_choice_button_set_id (PS_CHOICE_BUTTON (button),
                           ps_choice_find_code (ps_edid_kinds, self->kind)->id);
  g_signal_connect (button, "chosen", G_CALLBACK (ps_new_edid_dialog_kind_cb), self);
  adw_action_row_add_suffix (self->kind_row, button);
}
