#include "app/ps-wire-window.h"

#include "app/widgets/ps-widgets.h"

#include <adwaita.h>

void
ps_wire_window_present (GtkWindow *parent, const PsI2cLog *log)
{
  g_autoptr (GtkBuilder) builder =
      gtk_builder_new_from_resource (PS_RESOURCE ("ps-wire-window.ui"));
  GtkWindow *window = GTK_WINDOW (gtk_builder_get_object (builder, "window"));
  GtkTextView *view = GTK_TEXT_VIEW (gtk_builder_get_object (builder, "messages"));
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < log->messages->len; i++)
    {
      g_autofree char *line = ps_i2c_log_describe (log, i);

      g_string_append_printf (text, "%s\n", line);
    }
  gtk_text_buffer_set_text (gtk_text_view_get_buffer (view), text->str, -1);
  adw_window_title_set_subtitle (ADW_WINDOW_TITLE (gtk_builder_get_object (builder, "title")),
                                 log->origin);
  gtk_window_set_transient_for (window, parent);
  gtk_window_present (window);
}
