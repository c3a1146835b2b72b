#include "app/ps-settings.h"
#include "app/ps-shell.h"
#include "app/ps-start-page.h"
#include "app/ps-window-private.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"

G_DEFINE_FINAL_TYPE (PsWindow, ps_window, ADW_TYPE_APPLICATION_WINDOW)

static void
ps_window_enable (PsWindow *self, const char *name, gboolean enabled)
{
  g_simple_action_set_enabled (
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self), name)), enabled);
}

static void
ps_window_update_title (PsWindow *self)
{
  if (self->document == NULL)
    {
      gtk_window_set_title (GTK_WINDOW (self), "Panelsmith");
      adw_window_title_set_subtitle (self->title, "");
      return;
    }

  const char *path = ps_document_get_target (self->document).path;
  g_autofree char *name = ps_content_dup_name (ps_document_get_content (self->document));
  g_autofree char *title = ps_document_is_modified (self->document)
                               ? g_strdup_printf (_ ("%s – edited"), name)
                               : g_strdup (name);
  g_autofree char *file = path != NULL ? g_filename_display_basename (path) : NULL;

  if (g_strcmp0 (gtk_window_get_title (GTK_WINDOW (self)), title) != 0)
    gtk_window_set_title (GTK_WINDOW (self), title);
  adw_window_title_set_subtitle (self->title, file != NULL ? file : self->provenance);
}

static void
ps_window_update (PsWindow *self)
{
  static const char *const document_actions[] = { "save", "save-as", "search", "findings",
                                                  "page", "compare", "export" };
  const PsContent *content =
      self->document != NULL ? ps_document_get_content (self->document) : NULL;
  gboolean is_profile = content != NULL && content->panel != NULL;
  gboolean has_edid = content != NULL && ps_content_get_edid (content) != NULL;

  for (guint i = 0; i < G_N_ELEMENTS (document_actions); i++)
    ps_window_enable (self, document_actions[i], content != NULL);
  ps_window_enable (self, "undo", content != NULL && ps_document_can_undo (self->document));
  ps_window_enable (self, "redo", content != NULL && ps_document_can_redo (self->document));
  ps_window_enable (self, "save-edid", has_edid);
  ps_window_enable (self, "copy-edid", has_edid);
  ps_window_enable (self, "find-original", has_edid);
  ps_window_enable (self, "make-profile", content != NULL && !is_profile);
  ps_window_enable (self, "datasheet", is_profile);
  ps_window_enable (self, "generate", is_profile);
  ps_window_enable (self, "take-edid", is_profile);
  ps_window_enable (self, "add-to-library", is_profile);
  gtk_widget_set_visible (self->program_button,
                          content != NULL && ps_pages_applies ("program", content));
  ps_window_update_title (self);
}

static void
ps_window_drop_document (PsWindow *self)
{
  if (self->document != NULL)
    g_signal_handlers_disconnect_by_data (self->document, self);
  self->document = NULL;
  self->pages = NULL;
  g_clear_pointer (&self->recovery, ps_recovery_free);
  g_clear_pointer (&self->provenance, g_free);
}

/* Takes @recovery, which may be NULL for the start page. */
static void
ps_window_show_document (PsWindow *self, PsRecovery *recovery, const char *provenance)
{
  gtk_window_set_focus (GTK_WINDOW (self), NULL);
  ps_window_drop_document (self);
  if (recovery != NULL)
    {
      self->recovery = recovery;
      self->document = ps_recovery_get_document (recovery);
      self->provenance = g_strdup (provenance);
      self->pages = ps_pages_new (self->document);
      g_signal_connect_swapped (self->document, "state-changed", G_CALLBACK (ps_window_update),
                                self);
    }
  adw_toast_overlay_set_child (self->toasts, self->pages != NULL
                                                 ? GTK_WIDGET (self->pages)
                                                 : g_object_new (PS_TYPE_START_PAGE, NULL));
  ps_search_button_set_document (self->search, self->document);
  ps_window_update (self);
}

PsWindow *
ps_window_open_document (PsWindow *self, PsDocument *document, const char *provenance)
{
  PsWindow *window = self->document == NULL
                         ? self
                         : ps_window_new (gtk_window_get_application (GTK_WINDOW (self)));

  ps_window_show_document (window, ps_recovery_new (document), provenance);
  gtk_window_present (GTK_WINDOW (window));
  return window;
}

void
ps_window_recover (PsWindow *self, PsRecovery *recovery)
{
  ps_window_show_document (self, recovery, _ ("Recovered"));
  gtk_window_present (GTK_WINDOW (self));
  ps_shell_toast (GTK_WIDGET (self), _ ("Unsaved work was recovered"));
}

static void
ps_window_undo_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ps_document_undo (PS_WINDOW (data)->document);
}

static void
ps_window_redo_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ps_document_redo (PS_WINDOW (data)->document);
}

static void
ps_window_search_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GtkWidget *focus = gtk_window_get_focus (data);

  /* Inside the datasheet, it is that which is searched. */
  if (focus == NULL || !gtk_widget_activate_action (focus, "sheet.search", NULL))
    ps_search_button_open (PS_WINDOW (data)->search);
}

static void
ps_window_datasheet_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ps_pages_toggle_datasheet (PS_WINDOW (data)->pages);
}

static void
ps_window_show_in_datasheet_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ps_pages_show_in_datasheet (PS_WINDOW (data)->pages, g_variant_get_string (parameter, NULL));
}

static void
ps_window_findings_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ps_findings_bar_toggle (ps_pages_get_findings_bar (PS_WINDOW (data)->pages));
}

static void
ps_window_page_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ps_pages_show (PS_WINDOW (data)->pages, g_variant_get_string (parameter, NULL));
}

static void
ps_window_show_start_page (PsWindow *self)
{
  ps_window_show_document (self, NULL, NULL);
}

static void
ps_window_close_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  if (PS_WINDOW (data)->document != NULL)
    ps_window_confirm_leaving (data, ps_window_show_start_page);
  else
    gtk_window_close (data);
}

static void
ps_window_destroy (PsWindow *self)
{
  int width = 0;
  int height = 0;

  gtk_window_get_default_size (GTK_WINDOW (self), &width, &height);
  g_settings_set (ps_settings_get (), "window-size", "(ii)", width, height);
  g_settings_set_boolean (ps_settings_get (), "window-maximized",
                          gtk_window_is_maximized (GTK_WINDOW (self)));
  self->closed = TRUE;
  gtk_window_set_focus (GTK_WINDOW (self), NULL);
  ps_window_drop_document (self);
  gtk_window_destroy (GTK_WINDOW (self));
}

static gboolean
ps_window_close_request (GtkWindow *window)
{
  ps_window_confirm_leaving (PS_WINDOW (window), ps_window_destroy);
  return GDK_EVENT_STOP;
}

static void
ps_window_realize (GtkWidget *widget)
{
  if (PS_WINDOW (widget)->document == NULL)
    ps_window_show_start_page (PS_WINDOW (widget));
  GTK_WIDGET_CLASS (ps_window_parent_class)->realize (widget);
}

static void
ps_window_dispose (GObject *object)
{
  PsWindow *self = PS_WINDOW (object);

  self->closed = TRUE;
  ps_window_drop_document (self);
  g_clear_pointer (&self->holds, g_ptr_array_unref);
  G_OBJECT_CLASS (ps_window_parent_class)->dispose (object);
}

static void
ps_window_class_init (PsWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ps_window_dispose;
  widget_class->realize = ps_window_realize;
  GTK_WINDOW_CLASS (klass)->close_request = ps_window_close_request;
  g_type_ensure (PS_TYPE_SEARCH_BUTTON);
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-window.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsWindow, title);
  gtk_widget_class_bind_template_child (widget_class, PsWindow, toasts);
  gtk_widget_class_bind_template_child (widget_class, PsWindow, open_button);
  gtk_widget_class_bind_template_child (widget_class, PsWindow, menu_button);
  gtk_widget_class_bind_template_child (widget_class, PsWindow, program_button);
  gtk_widget_class_bind_template_child (widget_class, PsWindow, search);
  gtk_widget_class_bind_template_child (widget_class, PsWindow, new_menu);
  gtk_widget_class_bind_template_child (widget_class, PsWindow, recent_menu);
  gtk_widget_class_bind_template_child (widget_class, PsWindow, formats_menu);
  /* A binding, not an accelerator, so that an entry with the focus gets the key first. */
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_v, GDK_CONTROL_MASK, "win.paste",
                                       NULL);
}

static void
ps_window_init (PsWindow *self)
{
  static const GActionEntry actions[] = {
    { "undo", ps_window_undo_cb },
    { "redo", ps_window_redo_cb },
    { "search", ps_window_search_cb },
    { "findings", ps_window_findings_cb },
    { "page", ps_window_page_cb, "s" },
    { "close", ps_window_close_cb },
    { "datasheet", ps_window_datasheet_cb },
    { "show-in-datasheet", ps_window_show_in_datasheet_cb, "s" },
  };
  int width = 0;
  int height = 0;

  self->holds = g_ptr_array_new_with_free_func (g_free);
  gtk_widget_init_template (GTK_WIDGET (self));
  ps_widget_set_accessible_name (GTK_WIDGET (self->menu_button), _ ("Main Menu"));
  ps_menu_button_keep_shortcuts (self->menu_button);
  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  ps_window_init_open (self);
  ps_window_init_save (self);
  ps_window_init_profile (self);
  ps_window_update (self);

  g_settings_get (ps_settings_get (), "window-size", "(ii)", &width, &height);
  gtk_window_set_default_size (GTK_WINDOW (self), width, height);
  if (g_settings_get_boolean (ps_settings_get (), "window-maximized"))
    gtk_window_maximize (GTK_WINDOW (self));
}

PsWindow *
ps_window_new (GtkApplication *application)
{
  return g_object_new (PS_TYPE_WINDOW, "application", application, NULL);
}
