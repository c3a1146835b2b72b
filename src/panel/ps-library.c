#include "panel/ps-library.h"

#include "core/ps-error.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "core/ps-search.h"
#include "core/ps-text.h"
#include "data/panels/ps-builtin-panels.h"

#include <string.h>

#define BUILTIN_FOLDER "/org/panelsmith/panels/"
#define MAX_ID_LENGTH 100

static void
ps_library_entry_free (gpointer data)
{
  PsLibraryEntry *self = data;

  g_free (self->id);
  g_free (self->path);
  g_clear_pointer (&self->panel, ps_panel_free);
  g_free (self);
}

char *
ps_library_get_user_folder (void)
{
  return g_build_filename (g_get_user_data_dir (), "panelsmith", "panels", NULL);
}

char *
ps_library_make_id (const char *model)
{
  g_autofree char *valid = g_utf8_make_valid (model, -1);
  g_autofree char *lower = g_utf8_strdown (valid, -1);
  GString *id = g_string_new (NULL);
  gboolean gap = FALSE;

  for (const char *at = lower; *at != '\0' && id->len < MAX_ID_LENGTH; at = g_utf8_next_char (at))
    {
      gunichar c = g_utf8_get_char (at);
      gboolean kept = g_unichar_isalnum (c) || ((c == '.' || c == '_') && id->len > 0);

      if (kept && gap && id->len > 0)
        g_string_append_c (id, '-');
      if (kept)
        g_string_append_unichar (id, c);
      gap = !kept;
    }
  return g_string_free (id, FALSE);
}

static PsLibraryEntry *
find_entry (const GPtrArray *entries, const char *id)
{
  for (guint i = 0; i < entries->len; i++)
    if (g_str_equal (((PsLibraryEntry *) entries->pdata[i])->id, id))
      return entries->pdata[i];
  return NULL;
}

/* These ids have always been built in. Any other may have been a user's before it became a built-in
 * panel's, so the user's profile keeps it. */
static gboolean
gives_way (const PsLibraryEntry *entry)
{
  static const char *const reserved[] = { "b116xan03-v1", "b116xan06.1", "b116xw01-v0",
                                          "b125xw01-v0",  "m195rtn01.1", NULL };

  return entry != NULL && entry->path == NULL && !g_strv_contains (reserved, entry->id);
}

/* Adds an entry for each profile among @names, without reading it. @folder is NULL if built in. */
static void
add_entries (PsLibrary *self, GPtrArray *names, const char *folder)
{
  g_ptr_array_sort (names, ps_texts_compare);
  for (guint i = 0; i < names->len; i++)
    {
      const char *name = names->pdata[i];
      g_autofree char *lower = g_ascii_strdown (name, -1);

      if (name[0] == '.' || !g_str_has_suffix (lower, PS_PANEL_SUFFIX))
        continue;

      g_autofree char *stem = g_strndup (name, strlen (name) - strlen (PS_PANEL_SUFFIX));
      PsLibraryEntry *entry = g_new0 (PsLibraryEntry, 1);

      entry->id = ps_library_make_id (stem);
      entry->path = folder != NULL ? g_build_filename (folder, name, NULL) : NULL;
      if (gives_way (find_entry (self->entries, entry->id)))
        g_ptr_array_remove (self->entries, find_entry (self->entries, entry->id));
      if (*entry->id != '\0' && find_entry (self->entries, entry->id) == NULL)
        {
          g_ptr_array_add (self->entries, entry);
          continue;
        }

      g_autofree char *shown = g_filename_display_name (entry->path);

      g_ptr_array_add (
          self->problems,
          g_strdup_printf (_ ("%s: The id “%s” is not free. Rename the file"), shown, entry->id));
      ps_library_entry_free (entry);
    }
}

/* The entries, none of them read yet. */
static PsLibrary *
ps_library_scan (void)
{
  PsLibrary *self = g_new0 (PsLibrary, 1);
  g_auto (GStrv) builtin = g_resource_enumerate_children (
      ps_builtin_panels_get_resource (), BUILTIN_FOLDER, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);

  self->entries = g_ptr_array_new_with_free_func (ps_library_entry_free);
  self->problems = g_ptr_array_new_with_free_func (g_free);
  for (char **name = builtin; *name != NULL; name++)
    g_ptr_array_add (names, g_strdup (*name));
  add_entries (self, names, NULL);

  g_autofree char *folder = ps_library_get_user_folder ();
  g_autoptr (GError) error = NULL;
  g_autoptr (GDir) dir = g_dir_open (folder, 0, &error);

  if (dir == NULL)
    {
      if (!g_error_matches (error, G_FILE_ERROR, G_FILE_ERROR_NOENT))
        g_ptr_array_add (self->problems, g_strdup (error->message));
      return self;
    }

  g_ptr_array_set_size (names, 0);
  for (const char *name = g_dir_read_name (dir); name != NULL; name = g_dir_read_name (dir))
    g_ptr_array_add (names, g_strdup (name));
  add_entries (self, names, folder);
  return self;
}

static PsPanel *
read_entry (const PsLibraryEntry *entry, GError **error)
{
  if (entry->path != NULL)
    return ps_panel_load (entry->path, error);

  g_autofree char *path = g_strconcat (BUILTIN_FOLDER, entry->id, PS_PANEL_SUFFIX, NULL);
  g_autoptr (GBytes) bytes = g_resource_lookup_data (ps_builtin_panels_get_resource (), path,
                                                     G_RESOURCE_LOOKUP_FLAGS_NONE, error);

  /* A resource's data ends with a NUL. */
  return bytes != NULL ? ps_panel_read (g_bytes_get_data (bytes, NULL), error) : NULL;
}

PsLibrary *
ps_library_load (void)
{
  PsLibrary *self = ps_library_scan ();

  for (guint i = 0; i < self->entries->len;)
    {
      PsLibraryEntry *entry = self->entries->pdata[i];
      g_autoptr (GError) error = NULL;

      entry->panel = read_entry (entry, &error);
      if (entry->panel != NULL)
        i++;
      else
        {
          g_ptr_array_add (self->problems, g_strdup (error->message));
          g_ptr_array_remove_index (self->entries, i);
        }
    }
  return self;
}

void
ps_library_free (PsLibrary *self)
{
  g_ptr_array_unref (self->entries);
  g_ptr_array_unref (self->problems);
  g_free (self);
}

PsPanel *
ps_library_open (const char *id, GError **error)
{
  g_autoptr (PsLibrary) self = ps_library_scan ();
  g_autofree char *wanted = ps_library_make_id (id);
  const PsLibraryEntry *entry = find_entry (self->entries, wanted);

  if (entry != NULL)
    return read_entry (entry, error);
  g_set_error (error, PS_ERROR, PS_ERROR_NOT_FOUND,
               _ ("The library has no panel “%s”. “panelsmith-cli panels” lists them"), id);
  return NULL;
}

char *
ps_library_add (const PsPanel *panel, const char *id, gboolean replace, GError **error)
{
  const char *name = id != NULL ? id : ps_panel_get_text (panel, PS_FACT_MODEL);
  g_autofree char *wanted = ps_library_make_id (name != NULL ? name : "");
  g_autoptr (PsLibrary) self = ps_library_scan ();
  const PsLibraryEntry *entry = find_entry (self->entries, wanted);

  if (*wanted == '\0')
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                           _ ("A library panel needs a name. Give it a model"));
      return NULL;
    }
  if (gives_way (entry))
    entry = NULL;
  if (entry != NULL && (entry->path == NULL || !replace))
    {
      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                   entry->path == NULL
                       ? _ ("“%s” is a built-in panel. Give yours another name")
                       : _ ("Your library already has “%s”. Replace it, or use another name"),
                   wanted);
      return NULL;
    }

  g_autofree char *folder = ps_library_get_user_folder ();
  g_autofree char *file = g_strconcat (wanted, PS_PANEL_SUFFIX, NULL);
  g_autofree char *path =
      entry != NULL ? g_strdup (entry->path) : g_build_filename (folder, file, NULL);
  g_autofree char *text = ps_panel_write (panel);

  if (!ps_file_make_folder (folder, error) || !ps_file_write_text (path, text, error))
    return NULL;
  return g_steal_pointer (&path);
}

gboolean
ps_library_entry_matches (const PsLibraryEntry *self, const char *query)
{
  static const PsFact searched[] = { PS_FACT_MODEL, PS_FACT_MANUFACTURER, PS_FACT_DESCRIPTION,
                                     PS_FACT_VENDOR_ID, PS_FACT_TECHNOLOGY };
  g_autofree char *summary = ps_panel_summarize (self->panel);
  g_autoptr (GString) all = g_string_new (summary);
  const GPtrArray *connectors = ps_panel_get_connectors (self->panel);

  g_string_append_printf (all, " %s", self->id);
  for (guint i = 0; i < G_N_ELEMENTS (searched); i++)
    if (ps_panel_has (self->panel, searched[i]))
      g_string_append_printf (all, " %s", ps_panel_get_text (self->panel, searched[i]));
  for (guint i = 0; i < connectors->len; i++)
    {
      const PsConnector *connector = connectors->pdata[i];

      g_string_append_printf (all, " %u-pin %s %s", connector->pins->len,
                              connector->part != NULL ? connector->part : "",
                              connector->mating_part != NULL ? connector->mating_part : "");
    }

  return ps_text_matches (all->str, query);
}
