#include "app/ps-manual.h"

#include "app/widgets/ps-dialogs.h"
#include "core/ps-i18n.h"

#define FRONT_PAGE "index"

/* The first row whose widget is on screen decides. */
static const struct
{
  const char *type_name;
  const char *page;
  const char *within; /* a type that has to hold the widget, or NULL */
  gboolean needs_focus;
} topics[] = {
  { "PsFindingsBar", "docs/findings", .needs_focus = TRUE },
  { "PsSheetPane", "docs/datasheet-pane", .needs_focus = TRUE },
  { "PsCollectionSearch", "docs/collections", .needs_focus = TRUE },
  { "PsSheetPane", "docs/datasheets", .within = "PsImportDialog" },
  { "PsImportDialog", "docs/importing" },
  { "PsCollectionDialog", "docs/collections" },
  { "PsOriginalDialog", "docs/collections" },
  { "PsExportDialog", "docs/exports" },
  { "PsCompareDialog", "docs/profiles" },
  { "PsNewEdidDialog", "docs/edid" },
  { "PsChipDialog", "docs/programming" },
  { "PsWiringView", "docs/adapters" },
  { "PsConnectionView", "docs/adapters" },
  { "PsProgramPage", "docs/programming" },
  { "PsCaptureView", "docs/captures" },
  { "PsSequencePage", "docs/sequences" },
  { "PsCommandsPage", "docs/commands" },
  { "PsEdidPage", "docs/edid" },
  { "PsTimingPage", "docs/timings" },
  { "PsElectricalPage", "docs/profiles" },
  { "PsLinkPage", "docs/profiles" },
  { "PsConnectorPage", "docs/profiles" },
  { "PsFactsPage", "docs/profiles" },
  { "PsPages", "docs/window" },
};

static gboolean
fits_topic (GtkWidget *widget, guint topic)
{
  const char *within = topics[topic].within;

  return g_str_equal (G_OBJECT_TYPE_NAME (widget), topics[topic].type_name)
         && (within == NULL
             || g_str_equal (G_OBJECT_TYPE_NAME (gtk_widget_get_root (widget)), within))
         && (!topics[topic].needs_focus
             || (gtk_widget_get_state_flags (widget) & GTK_STATE_FLAG_FOCUS_WITHIN) != 0);
}

/* The first topic that fits @widget or a part of it; past the last if none does. */
static guint
find_topic (GtkWidget *widget)
{
  guint topic = 0;

  while (topic < G_N_ELEMENTS (topics) && !fits_topic (widget, topic))
    topic++;
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    {
      guint inner = gtk_widget_get_mapped (child) ? find_topic (child) : topic;

      topic = MIN (topic, inner);
    }
  return topic;
}

/* A dialog with no topic of its own has that of the window below it. */
static const char *
choose_page (GtkWindow *window)
{
  for (; window != NULL; window = gtk_window_get_transient_for (window))
    {
      guint topic = find_topic (GTK_WIDGET (window));

      if (topic < G_N_ELEMENTS (topics))
        return topics[topic].page;
    }
  return FRONT_PAGE;
}

/* In the build tree, under the program's own prefix, or where it was meant to be installed. */
static char *
find_file (const char *page)
{
  static const char *const folders[] = { "../../docs/manual", "../share/panelsmith/manual",
                                         PS_DATADIR "/panelsmith/manual" };
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *base = g_path_get_dirname (program != NULL ? program : "/");

  for (guint i = 0; i < G_N_ELEMENTS (folders); i++)
    {
      g_autofree char *name = g_strdup_printf ("%s/%s.html", folders[i], page);
      g_autofree char *path = g_canonicalize_filename (name, base);

      if (g_file_test (path, G_FILE_TEST_IS_REGULAR))
        return g_steal_pointer (&path);
    }
  return NULL;
}

/* The desktop's own choice for a file would fall back on a text editor, which shows the markup. */
static GAppInfo *
find_browser (void)
{
  GAppInfo *browser = g_app_info_get_default_for_uri_scheme ("https");

  if (browser != NULL)
    return browser;

  g_autolist (GAppInfo) viewers = g_app_info_get_recommended_for_type ("text/html");

  return viewers != NULL ? g_object_ref (viewers->data) : NULL;
}

static void
tell_failure (GtkWindow *window, const char *cause, const char *path)
{
  g_autofree char *shown = g_filename_display_name (path);
  g_autofree char *body =
      g_strdup_printf (_ ("%s\n\nThe manual is a set of web pages. Open this file in a web "
                          "browser:\n%s"),
                       cause, shown);

  ps_dialog_tell (GTK_WIDGET (window), _ ("Could Not Open the Manual"), body);
}

static void
shown_cb (GObject *window, GAsyncResult *result, gpointer data)
{
  g_autofree char *path = data;
  g_autoptr (GError) error = NULL;

  if (!gtk_show_uri_full_finish (GTK_WINDOW (window), result, &error)
      && !g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    tell_failure (GTK_WINDOW (window), error->message, path);
}

static void
show_file (GtkWindow *window, const char *path)
{
  g_autofree char *uri = g_filename_to_uri (path, NULL, NULL);

  /* A sandbox sees none of the desktop's programs, and asks the desktop to choose. */
  if (g_file_test ("/.flatpak-info", G_FILE_TEST_EXISTS))
    {
      gtk_show_uri_full (window, uri, GDK_CURRENT_TIME, NULL, shown_cb, g_strdup (path));
      return;
    }

  g_autoptr (GAppInfo) browser = find_browser ();
  g_autoptr (GdkAppLaunchContext) context =
      gdk_display_get_app_launch_context (gtk_widget_get_display (GTK_WIDGET (window)));
  g_autoptr (GError) error = NULL;

  if (browser == NULL)
    tell_failure (window, _ ("No web browser is installed."), path);
  else if (!g_app_info_launch_uris (browser, &(GList){ uri }, G_APP_LAUNCH_CONTEXT (context),
                                    &error))
    tell_failure (window, error->message, path);
}

void
ps_manual_open (GtkWindow *window)
{
  g_autofree char *path = find_file (choose_page (window));

  if (path != NULL)
    show_file (window, path);
  else
    ps_dialog_tell (GTK_WIDGET (window), _ ("Could Not Open the Manual"),
                    _ ("It was not installed with this copy of Panelsmith. The same text is in "
                       "the “docs” folder of the source code."));
}

static gboolean
key_cb (GtkWidget *window, GVariant *arguments, gpointer data)
{
  ps_manual_open (GTK_WINDOW (window));
  return GDK_EVENT_STOP;
}

static void
windows_changed_cb (GListModel *windows, guint position, guint removed, guint added, gpointer data)
{
  for (guint i = position; i < position + added; i++)
    {
      g_autoptr (GtkWidget) window = g_list_model_get_item (windows, i);
      GtkEventController *keys = gtk_shortcut_controller_new ();

      gtk_shortcut_controller_add_shortcut (
          GTK_SHORTCUT_CONTROLLER (keys),
          gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_F1, 0),
                            gtk_callback_action_new (key_cb, NULL, NULL)));
      gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
      gtk_widget_add_controller (window, keys);
    }
}

void
ps_manual_bind_key (void)
{
  g_signal_connect (gtk_window_get_toplevels (), "items-changed", G_CALLBACK (windows_changed_cb),
                    NULL);
}
