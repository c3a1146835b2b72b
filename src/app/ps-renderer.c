#include "app/ps-renderer.h"

#include <gtk/gtk.h>

static gboolean has_chosen;

void
ps_renderer_choose (void)
{
  /* GTK 4.14 brought other renderers, and other switches for them. */
  gboolean knows_switch = gtk_check_version (4, 14, 0) != NULL;

  if (knows_switch && g_getenv ("GSK_RENDERER") == NULL && g_getenv ("GDK_DEBUG") == NULL)
    has_chosen = g_setenv ("GDK_DEBUG", "gl-disable", TRUE);
}

void
ps_renderer_confirm (void)
{
  if (!has_chosen)
    return;
  g_unsetenv ("GDK_DEBUG");
  /* Otherwise each window would try OpenGL first, and print that it failed. */
  g_object_set_data (G_OBJECT (gdk_display_get_default ()), "gsk-renderer", (gpointer) "cairo");
}
