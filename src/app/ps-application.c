#include "app/ps-application.h"

#include "app/program/ps-interrupted-write.h"
#include "app/ps-manual.h"
#include "app/ps-pages.h"
#include "app/ps-renderer.h"
#include "app/ps-window.h"
#include "core/ps-i18n.h"

struct _PsApplication
{
  AdwApplication parent_instance;
  gboolean has_resumed;
};

G_DEFINE_FINAL_TYPE (PsApplication, ps_application, ADW_TYPE_APPLICATION)

static const struct
{
  const char *action;
  const char *keys[3];
} shortcuts[] = {
  { "app.new-window", { "<Control>n" } },
  { "app.quit", { "<Control>q" } },
  { "win.open", { "<Control>o" } },
  { "win.save", { "<Control>s" } },
  { "win.save-as", { "<Control><Shift>s" } },
  { "win.close", { "<Control>w" } },
  { "win.undo", { "<Control>z" } },
  { "win.redo", { "<Control><Shift>z", "<Control>y" } },
  { "win.search", { "<Control>f" } },
  { "win.export", { "<Control>e" } },
  { "win.compare", { "<Control>d" } },
  { "win.findings", { "F8" } },
  { "win.datasheet", { "F9" } },
};

static PsWindow *
ps_application_find_window (PsApplication *self)
{
  for (GList *link = gtk_application_get_windows (GTK_APPLICATION (self)); link != NULL;
       link = link->next)
    if (PS_IS_WINDOW (link->data))
      return link->data;
  return NULL;
}

/* Once, brings back what the last run left unfinished. Returns whether that made a window. */
static gboolean
ps_application_resume (PsApplication *self)
{
  if (self->has_resumed)
    return FALSE;
  self->has_resumed = TRUE;

  g_autoptr (GPtrArray) orphans = ps_recovery_adopt_orphans ();
  PsWindow *first = ps_window_new (GTK_APPLICATION (self));

  for (guint i = 0; i < orphans->len; i++)
    ps_window_recover (i == 0 ? first : ps_window_new (GTK_APPLICATION (self)), orphans->pdata[i]);
  ps_interrupted_write_offer (GTK_WIDGET (first));
  return TRUE;
}

static void
ps_application_activate (GApplication *application)
{
  PsApplication *self = PS_APPLICATION (application);

  gtk_window_present (GTK_WINDOW (ps_application_resume (self)
                                      ? ps_application_find_window (self)
                                      : ps_window_new (GTK_APPLICATION (self))));
}

static void
ps_application_open (GApplication *application, GFile **files, int count, const char *hint)
{
  PsApplication *self = PS_APPLICATION (application);

  /* A new window appears once its file has been read, without a start page first. */
  ps_application_resume (self);
  if (ps_application_find_window (self) == NULL)
    ps_window_new (GTK_APPLICATION (self));
  for (int i = 0; i < count; i++)
    ps_window_open_file (ps_application_find_window (self), files[i]);
}

static void
ps_application_new_window_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  g_application_activate (data);
}

static void
ps_application_quit_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  /* Each window asks about its own unsaved work. */
  g_autolist (GtkWindow) windows = g_list_copy_deep (gtk_application_get_windows (data),
                                                     (GCopyFunc) (GCallback) g_object_ref, NULL);

  for (GList *link = windows; link != NULL; link = link->next)
    gtk_window_close (link->data);
}

static void
ps_application_manual_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GtkWindow *window = gtk_application_get_active_window (data);

  if (window != NULL)
    ps_manual_open (window);
}

static void
ps_application_about_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  adw_show_about_window (gtk_application_get_active_window (data), "application-name", "Panelsmith",
                         "application-icon", PS_APP_ID, "version", PS_VERSION, "developer-name",
                         _ ("The Panelsmith contributors"), "license-type", GTK_LICENSE_MIT_X11,
                         "comments", _ ("Takes an LCD panel from its datasheet to a lit screen."),
                         NULL);
}

static void
ps_application_startup (GApplication *application)
{
  static const GActionEntry actions[] = {
    { "new-window", ps_application_new_window_cb },
    { "manual", ps_application_manual_cb },
    { "quit", ps_application_quit_cb },
    { "about", ps_application_about_cb },
  };

  G_APPLICATION_CLASS (ps_application_parent_class)->startup (application);
  ps_renderer_confirm ();
  gtk_window_set_default_icon_name (PS_APP_ID);
  g_action_map_add_action_entries (G_ACTION_MAP (application), actions, G_N_ELEMENTS (actions),
                                   application);
  ps_manual_bind_key ();
  ps_pages_set_shortcuts (GTK_APPLICATION (application));
  for (guint i = 0; i < G_N_ELEMENTS (shortcuts); i++)
    gtk_application_set_accels_for_action (GTK_APPLICATION (application), shortcuts[i].action,
                                           shortcuts[i].keys);
}

static int
ps_application_handle_local_options (GApplication *application, GVariantDict *options)
{
  if (!g_variant_dict_contains (options, "version"))
    return -1; /* carry on */
  g_print ("panelsmith %s\n", PS_VERSION);
  return 0;
}

static void
ps_application_class_init (PsApplicationClass *klass)
{
  GApplicationClass *application_class = G_APPLICATION_CLASS (klass);

  application_class->handle_local_options = ps_application_handle_local_options;
  application_class->startup = ps_application_startup;
  application_class->activate = ps_application_activate;
  application_class->open = ps_application_open;
}

static void
ps_application_init (PsApplication *self)
{
  g_application_add_main_option (G_APPLICATION (self), "version", 0, G_OPTION_FLAG_NONE,
                                 G_OPTION_ARG_NONE, _ ("Show the version"), NULL);
  g_application_set_option_context_parameter_string (G_APPLICATION (self), _ ("[FILE…|panel:ID]"));
}

GApplication *
ps_application_new (void)
{
  g_set_application_name ("Panelsmith");
  return g_object_new (PS_TYPE_APPLICATION, "application-id", PS_APP_ID, "flags",
                       G_APPLICATION_HANDLES_OPEN, NULL);
}
