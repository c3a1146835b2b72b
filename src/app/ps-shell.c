#include "app/ps-shell.h"

#include "app/ps-window-private.h"
#include "core/ps-i18n.h"
#include "panel/ps-sheet-link.h"

static PsWindow *
ps_shell_find (GtkWidget *widget)
{
  GtkWindow *window = GTK_WINDOW (gtk_widget_get_root (widget));

  while (window != NULL && !PS_IS_WINDOW (window))
    window = gtk_window_get_transient_for (window);
  return window != NULL && !PS_WINDOW (window)->closed ? PS_WINDOW (window) : NULL;
}

void
ps_shell_toast (GtkWidget *widget, const char *text)
{
  PsWindow *self = ps_shell_find (widget);
  g_autofree char *markup = g_markup_escape_text (text, -1);

  if (self != NULL)
    adw_toast_overlay_add_toast (self->toasts,
                                 g_object_new (ADW_TYPE_TOAST, "title", markup, "timeout", 4,
                                               "priority", ADW_TOAST_PRIORITY_HIGH, NULL));
}

void
ps_shell_go_to (GtkWidget *widget, const char *path)
{
  PsWindow *self = ps_shell_find (widget);

  if (self != NULL && self->pages != NULL)
    ps_pages_go_to (self->pages, path);
}

void
ps_shell_show_verdict (GtkWidget *widget, PsStatus status, const char *text)
{
  PsWindow *self = ps_shell_find (widget);

  if (self != NULL && self->pages != NULL)
    ps_findings_bar_show_verdict (ps_pages_get_findings_bar (self->pages), status, text);
}

gboolean
ps_shell_has_datasheet (GtkWidget *widget)
{
  PsWindow *self = ps_shell_find (widget);
  const PsPanel *panel = self != NULL && self->document != NULL
                             ? ps_document_get_content (self->document)->panel
                             : NULL;

  return panel != NULL && ps_panel_get_sheet_path (panel) != NULL;
}

void
ps_shell_open_content (GtkWidget *widget, PsContent *content)
{
  PsWindow *self = ps_shell_find (widget);
  g_autoptr (PsDocument) document = ps_document_new (content, TRUE);

  if (self != NULL)
    ps_window_open_document (self, document, _ ("Not saved yet"));
}

void
ps_shell_hold (GtkWidget *widget, const char *reason)
{
  PsWindow *self = ps_shell_find (widget);

  g_return_if_fail (self != NULL);
  g_ptr_array_add (self->holds, g_strdup (reason));
  if (self->inhibit_cookie == 0)
    self->inhibit_cookie = gtk_application_inhibit (
        gtk_window_get_application (GTK_WINDOW (self)), GTK_WINDOW (self),
        GTK_APPLICATION_INHIBIT_LOGOUT | GTK_APPLICATION_INHIBIT_SUSPEND, reason);
}

void
ps_shell_release (GtkWidget *widget, const char *reason)
{
  PsWindow *self = ps_shell_find (widget);
  guint index = 0;
  gboolean held =
      self != NULL && g_ptr_array_find_with_equal_func (self->holds, reason, g_str_equal, &index);

  g_return_if_fail (held);
  g_ptr_array_remove_index (self->holds, index);
  if (self->holds->len == 0 && self->inhibit_cookie != 0)
    {
      gtk_application_uninhibit (gtk_window_get_application (GTK_WINDOW (self)),
                                 self->inhibit_cookie);
      self->inhibit_cookie = 0;
    }
}
