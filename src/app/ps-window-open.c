/* Every way into the window: files, the library, the clipboard, drops and adapters. */
#include "app/collection/ps-collection-dialog.h"
#include "app/collection/ps-original-dialog.h"
#include "app/edid/ps-add-mode-dialog.h"
#include "app/import/ps-import-dialog.h"
#include "app/program/ps-chip-dialog.h"
#include "app/ps-settings.h"
#include "app/ps-shell.h"
#include "app/ps-window-private.h"
#include "app/ps-wire-window.h"
#include "app/widgets/ps-dialogs.h"
#include "app/widgets/ps-picker.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"

#include <string.h>

static void
ps_window_source_cb (GtkWidget *widget, const PsLoaded *loaded, const PsSource *source)
{
  gboolean is_file = loaded->name != NULL && loaded->bytes != NULL;
  PsContent *content = ps_content_copy (source->content);

  if (is_file && content->image.bytes != NULL)
    content->image.path = g_strdup (loaded->name);

  g_autoptr (PsDocument) document = ps_document_new (content, FALSE);
  g_autofree char *file = is_file ? g_filename_display_basename (loaded->name) : NULL;
  g_autofree char *provenance =
      is_file ? g_strdup_printf ("%s · %s", file, source->form) : g_strdup (source->form);

  if (is_file)
    {
      g_autofree char *digest = ps_save_target_digest (loaded->bytes);

      ps_document_set_target (document, (PsSaveTarget){ loaded->name, source->format, digest });
      ps_settings_add_recent_file (loaded->name);
    }

  PsWindow *window = ps_window_open_document (PS_WINDOW (widget), document, provenance);

  if (source->content->wire.log != NULL)
    ps_wire_window_present (GTK_WINDOW (window), source->content->wire.log);
  if (source->content->remark != NULL)
    ps_shell_toast (GTK_WIDGET (window), source->content->remark);
  /* With a save target, the subtitle does not name the form. */
  else if (source->content->panel == NULL && source->format != NULL && is_file
           && !g_str_equal (source->format, "binary"))
    {
      g_autofree char *text = g_strdup_printf (_ ("Read as %s"), source->form);

      ps_shell_toast (GTK_WIDGET (window), text);
    }
}

/* A profile takes a mode through the import dialog, as its own. */
static gboolean
ps_window_takes_modes (PsWindow *self)
{
  return self->document != NULL && ps_document_get_content (self->document)->panel == NULL;
}

static void
ps_window_loaded_cb (GObject *object, GAsyncResult *result, gpointer data)
{
  GtkWidget *widget = GTK_WIDGET (object);
  g_autoptr (GError) error = NULL;
  g_autoptr (PsLoaded) loaded = ps_load_finish (result, &error);

  if (PS_WINDOW (object)->closed)
    return;
  /* A dialog needs a window to stand over. */
  if (loaded == NULL || loaded->sources == NULL || loaded->sources->len > 1)
    gtk_window_present (GTK_WINDOW (widget));

  if (loaded == NULL)
    ps_dialog_tell (widget, _ ("Could Not Open It"), error->message);
  else if (loaded->mode_text != NULL && ps_window_takes_modes (PS_WINDOW (object)))
    ps_add_mode_dialog_present_text (widget, PS_WINDOW (object)->document, loaded->mode_text);
  else if (loaded->sources == NULL)
    ps_import_dialog_present (widget, loaded->bytes, loaded->name, PS_WINDOW (object)->document);
  else
    ps_picker_choose_source (widget, g_steal_pointer (&loaded), ps_window_source_cb);
}

static void
ps_window_open_name (GtkWidget *widget, const char *name)
{
  ps_load_async (widget, name, NULL, ps_window_loaded_cb, NULL);
}

static void
ps_window_open_text (PsWindow *self, const char *text)
{
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));

  ps_load_async (self, NULL, bytes, ps_window_loaded_cb, NULL);
}

void
ps_window_open_file (PsWindow *self, GFile *file)
{
  /* "panel:ID" arrives as a URI. */
  g_autofree char *name =
      g_file_peek_path (file) != NULL ? g_file_get_path (file) : g_file_get_uri (file);

  ps_window_open_name (GTK_WIDGET (self), name);
}

static gboolean
ps_window_open_value (PsWindow *self, const GValue *value)
{
  if (G_VALUE_HOLDS (value, GDK_TYPE_FILE_LIST))
    for (const GSList *link = g_value_get_boxed (value); link != NULL; link = link->next)
      ps_window_open_file (self, link->data);
  else if (g_value_get_string (value) != NULL)
    ps_window_open_text (self, g_value_get_string (value));
  return TRUE;
}

static void
ps_window_pasted_cb (GObject *clipboard, GAsyncResult *result, gpointer data)
{
  g_autoptr (PsWindow) self = data;
  const GValue *value = gdk_clipboard_read_value_finish (GDK_CLIPBOARD (clipboard), result, NULL);

  if (self->closed)
    return;
  if (value != NULL)
    ps_window_open_value (self, value);
  else
    ps_shell_toast (GTK_WIDGET (self), _ ("The clipboard holds no text. Copy an EDID dump first"));
}

static void
ps_window_paste_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GdkClipboard *clipboard = gtk_widget_get_clipboard (data);
  gboolean has_files =
      gdk_content_formats_contain_gtype (gdk_clipboard_get_formats (clipboard), GDK_TYPE_FILE_LIST);

  gdk_clipboard_read_value_async (clipboard, has_files ? GDK_TYPE_FILE_LIST : G_TYPE_STRING,
                                  G_PRIORITY_DEFAULT, NULL, ps_window_pasted_cb,
                                  g_object_ref (data));
}

static void
ps_window_open_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ps_dialog_open_file (data, _ ("Open an EDID, a Profile, a Datasheet or Board Software"),
                       ps_window_open_name);
}

static void
ps_window_open_name_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ps_window_open_name (data, g_variant_get_bytestring (parameter));
}

static void
ps_window_open_bytes_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  g_autoptr (GBytes) bytes = g_variant_get_data_as_bytes (parameter);

  ps_load_async (data, NULL, bytes, ps_window_loaded_cb, NULL);
}

static void
ps_window_read_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ps_read_dialog_present (data);
}

static void
ps_window_collection_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ps_collection_dialog_present (data, "");
}

static void
ps_window_find_original_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PsDocument *document = PS_WINDOW (data)->document;

  ps_original_dialog_present (data, ps_content_get_edid (ps_document_get_content (document)),
                              document);
}

static void
ps_window_list_recent (PsWindow *self)
{
  g_auto (GStrv) paths = ps_settings_dup_recent_files ();

  g_menu_remove_all (self->recent_menu);
  for (char **path = paths; *path != NULL; path++)
    {
      g_autofree char *name = g_filename_display_basename (*path);
      g_autoptr (GString) label = g_string_new (name);

      g_string_replace (label, "_", "__", 0);

      g_autoptr (GMenuItem) item = g_menu_item_new (label->str, NULL);

      g_menu_item_set_action_and_target_value (item, "win.open-name",
                                               g_variant_new_bytestring (*path));
      g_menu_append_item (self->recent_menu, item);
    }
}

void
ps_window_init_open (PsWindow *self)
{
  static const GActionEntry actions[] = {
    { "open", ps_window_open_cb },
    { "open-name", ps_window_open_name_cb, "ay" },
    { "open-bytes", ps_window_open_bytes_cb, "ay" },
    { "paste", ps_window_paste_cb },
    { "read", ps_window_read_cb },
    { "collection", ps_window_collection_cb },
    { "find-original", ps_window_find_original_cb },
  };
  GType dropped[] = { GDK_TYPE_FILE_LIST, G_TYPE_STRING };
  GtkDropTarget *target = gtk_drop_target_new (G_TYPE_INVALID, GDK_ACTION_COPY);

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  gtk_drop_target_set_gtypes (target, dropped, G_N_ELEMENTS (dropped));
  g_signal_connect_swapped (target, "drop", G_CALLBACK (ps_window_open_value), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (target));

  g_signal_connect_object (ps_settings_get (), "changed::recent-files",
                           G_CALLBACK (ps_window_list_recent), self, G_CONNECT_SWAPPED);
  ps_window_list_recent (self);

  for (GtkWidget *part = gtk_widget_get_first_child (GTK_WIDGET (self->open_button)); part != NULL;
       part = gtk_widget_get_next_sibling (part))
    if (GTK_IS_MENU_BUTTON (part))
      {
        ps_widget_set_accessible_name (part, _ ("More Ways to Open"));
        ps_menu_button_keep_shortcuts (GTK_MENU_BUTTON (part));
      }
}
