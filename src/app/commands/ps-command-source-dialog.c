#include "app/commands/ps-command-source-dialog.h"

#include "app/import/ps-draft-chooser.h"
#include "core/ps-i18n.h"

typedef struct
{
  GtkWidget *owner;
  PsBoardFile *file;
  PsDraftFunc callback;
} Question;

static void
question_free (gpointer data, GClosure *closure)
{
  Question *self = data;

  g_clear_weak_pointer (&self->owner);
  ps_board_file_free (self->file);
  g_free (self);
}

static void
chosen_cb (GtkWidget *chooser, guint index, Question *self)
{
  if (self->owner != NULL)
    self->callback (self->owner, self->file->drafts->pdata[index]);
  gtk_window_close (GTK_WINDOW (gtk_widget_get_root (chooser)));
}

void
ps_command_source_dialog_show (GtkWidget *owner, PsBoardFile *file, PsDraftFunc callback)
{
  Question *self = g_new0 (Question, 1);
  GtkWidget *chooser = ps_draft_chooser_new (file);
  GtkWindow *window = g_object_new (
      GTK_TYPE_WINDOW, "title", _ ("Choose the Commands"), "transient-for",
      gtk_widget_get_root (owner), "modal", TRUE, "destroy-with-parent", TRUE, "default-width", 640,
      "default-height", 480, "titlebar", gtk_header_bar_new (), "child", chooser, NULL);
  GtkEventController *keys = gtk_shortcut_controller_new ();

  g_set_weak_pointer (&self->owner, owner);
  self->file = file;
  self->callback = callback;
  g_signal_connect_data (chooser, "chosen", G_CALLBACK (chosen_cb), self, question_free, 0);

  /* The search entry would keep Escape for itself. */
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (keys), gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_Escape, 0),
                                                        gtk_named_action_new ("window.close")));
  gtk_widget_add_controller (GTK_WIDGET (window), keys);
  gtk_window_present (window);
}
