#include "document/ps-host-displays.h"

#include "core/ps-file.h"

#include <string.h>

static int
ps_displays_compare (gconstpointer a, gconstpointer b)
{
  return strcmp ((*(PsSource *const *) a)->connector, (*(PsSource *const *) b)->connector);
}

PsSources *
ps_displays_list (const char *drm_folder)
{
  PsSources *displays = ps_sources_new ();
  g_autoptr (GDir) dir = g_dir_open (drm_folder, 0, NULL);

  for (const char *name = NULL; dir != NULL && (name = g_dir_read_name (dir)) != NULL;)
    {
      g_autofree char *path = g_build_filename (drm_folder, name, "edid", NULL);
      g_autoptr (GBytes) bytes = ps_file_read (path, PS_EDID_MAX_SIZE, NULL);
      g_autoptr (PsSources) found = bytes != NULL ? ps_sources_read (bytes, NULL) : NULL;
      const char *dash = strchr (name, '-'); /* "card0-eDP-1" */

      if (found == NULL || dash == NULL)
        continue;

      PsSource *display = g_ptr_array_steal_index (found, 0);

      g_free (display->connector);
      display->connector = g_strdup (dash + 1);
      display->format = NULL;
      g_ptr_array_add (displays, display);
    }
  g_ptr_array_sort (displays, ps_displays_compare);
  return displays;
}
