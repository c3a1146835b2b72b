/* Saving, and asking before unsaved work is lost. */
#include "app/ps-settings.h"
#include "app/ps-shell.h"
#include "app/ps-window-private.h"
#include "app/widgets/ps-dialogs.h"
#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "document/ps-content-file.h"
#include "dump/ps-dump.h"

static const char saving_reason[] = N_ ("The document is being saved.");

static void ps_window_save_to (PsWindow *self, const char *path, const char *format,
                               gboolean overwrite);

static void
ps_window_save_path_cb (GtkWidget *widget, const char *path)
{
  PsWindow *self = PS_WINDOW (widget);
  g_autoptr (GError) error = NULL;
  const char *format = ps_content_choose_format (NULL, path, &error);

  if (format == NULL)
    ps_dialog_tell (widget, _ ("Could Not Save"), error->message);
  else if (self->document != NULL)
    ps_window_save_to (self, path, format, TRUE);
}

static void
ps_window_ask_path (PsWindow *self, const char *title, const char *suffix)
{
  g_autofree char *name = ps_content_dup_name (ps_document_get_content (self->document));
  g_autofree char *file = g_strconcat (g_strdelimit (name, " ", '-'), suffix, NULL);

  ps_dialog_save_file (GTK_WIDGET (self), title, file, ps_window_save_path_cb);
}

static void
ps_window_image_path_cb (GtkWidget *widget, const char *path)
{
  if (PS_WINDOW (widget)->document != NULL)
    ps_window_save_to (PS_WINDOW (widget), path, PS_IMAGE_FORMAT, TRUE);
}

/* An EDID that came out of a larger file goes back into a copy of it. */
static void
ps_window_ask_image_path (PsWindow *self, const PsContentImage *image)
{
  g_autofree char *name =
      g_filename_display_basename (image->path != NULL ? image->path : "image.bin");
  g_autofree char *file = g_strconcat ("edited-", name, NULL);

  ps_dialog_save_file (GTK_WIDGET (self), _ ("Save a Copy of the Image, with This EDID"), file,
                       ps_window_image_path_cb);
}

static void
ps_window_save_as (PsWindow *self)
{
  const PsContent *content = ps_document_get_content (self->document);

  if (content->image.bytes != NULL && content->panel == NULL)
    {
      ps_window_ask_image_path (self, &content->image);
      return;
    }
  ps_window_ask_path (self, _ ("Save As"),
                      ps_document_get_content (self->document)->panel != NULL ? PS_PANEL_SUFFIX
                                                                              : ".bin");
}

static void
ps_window_save (PsWindow *self, gboolean overwrite)
{
  PsSaveTarget target = ps_document_get_target (self->document);

  if (target.path != NULL)
    ps_window_save_to (self, target.path, target.format, overwrite);
  else
    ps_window_save_as (self);
}

static void
ps_window_conflict_cb (GtkWidget *widget, const char *response, gpointer data)
{
  if (g_str_equal (response, "overwrite"))
    ps_window_save (PS_WINDOW (widget), TRUE);
  else
    ps_window_save_as (PS_WINDOW (widget));
}

static void
ps_window_saved_cb (GObject *object, GAsyncResult *result, gpointer data)
{
  g_autoptr (PsWindow) self = data;
  GtkWidget *widget = GTK_WIDGET (self);
  g_autoptr (GError) error = NULL;
  gboolean saved = ps_document_save_finish (PS_DOCUMENT (object), result, &error);

  self->saving = FALSE;
  ps_shell_release (widget, _ (saving_reason));
  if (g_error_matches (error, PS_ERROR, PS_ERROR_CHANGED_ON_DISK))
    {
      PsQuestion question = {
        .heading = _ ("The File Has Changed"),
        .body = error->message,
        .responses = { { "overwrite", _ ("_Overwrite"), ADW_RESPONSE_DESTRUCTIVE },
                       { "save-as", _ ("Save _As…"), ADW_RESPONSE_SUGGESTED } },
      };

      ps_dialog_ask (widget, &question, ps_window_conflict_cb, NULL, NULL);
    }
  else if (!saved)
    ps_dialog_tell (widget, _ ("Could Not Save"), error->message);
  else
    {
      const char *path = ps_document_get_target (self->document).path;
      gboolean whole = self->saves_whole;

      if (whole && path != NULL)
        ps_settings_add_recent_file (path);
      if (self->saves_image)
        ps_dialog_tell (widget, _ ("Saved the Image"), ps_image_get_warning ());
      else
        ps_shell_toast (widget, whole ? _ ("Saved")
                                      : _ ("Saved the EDID, without the rest of the profile"));
      if (self->after_save != NULL)
        ps_window_confirm_leaving (self, self->after_save);
    }
}

static void
ps_window_save_to (PsWindow *self, const char *path, const char *format, gboolean overwrite)
{
  /* Two at once could reach the disk in either order, or take each other for somebody else's. */
  if (self->saving)
    {
      ps_shell_toast (GTK_WIDGET (self), _ (saving_reason));
      return;
    }
  self->saving = TRUE;
  self->saves_image = g_str_equal (format, PS_IMAGE_FORMAT);
  self->saves_whole = ps_content_fits_format (ps_document_get_content (self->document), format);
  ps_shell_hold (GTK_WIDGET (self), _ (saving_reason));
  ps_document_save_async (self->document, path, format, overwrite, ps_window_saved_cb,
                          g_object_ref (self));
}

static void
ps_window_unsaved_cb (GtkWidget *widget, const char *response, gpointer data)
{
  PsWindow *self = PS_WINDOW (widget);

  /* A write may have begun while the question was open. */
  if (self->holds->len > 0)
    ps_window_confirm_leaving (self, self->after_save);
  else if (g_str_equal (response, "discard"))
    self->after_save (self);
  else
    ps_window_save (self, FALSE);
}

void
ps_window_confirm_leaving (PsWindow *self, PsWindowFunc next)
{
  self->after_save = NULL;
  if (self->holds->len > 0)
    {
      ps_dialog_tell (GTK_WIDGET (self), _ ("Cannot Close Yet"), self->holds->pdata[0]);
      return;
    }
  if (self->document == NULL || !ps_document_is_modified (self->document))
    {
      next (self);
      return;
    }

  g_autofree char *name = ps_content_dup_name (ps_document_get_content (self->document));
  g_autofree char *body =
      g_strdup_printf (_ ("“%s” has changes that will be lost unless you save them."), name);
  PsQuestion question = {
    .heading = _ ("Save Changes?"),
    .body = body,
    .responses = { { "discard", _ ("_Discard"), ADW_RESPONSE_DESTRUCTIVE },
                   { "save", _ ("_Save"), ADW_RESPONSE_SUGGESTED } },
  };

  self->after_save = next;
  ps_dialog_ask (GTK_WIDGET (self), &question, ps_window_unsaved_cb, NULL, NULL);
}

static void
ps_window_save_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PsWindow *self = data;
  const char *name = g_action_get_name (G_ACTION (action));

  /* Whatever closing was cancelled earlier must not follow this save. */
  self->after_save = NULL;
  if (g_str_equal (name, "save"))
    ps_window_save (self, FALSE);
  else if (g_str_equal (name, "save-as"))
    ps_window_save_as (self);
  else
    {
      const char *id = g_variant_get_string (parameter, NULL);
      g_autofree char *suffix =
          g_strconcat (".", ps_dump_find_format (id, "", NULL)->extensions[0], NULL);

      ps_window_ask_path (self, _ ("Save the EDID As"), suffix);
    }
}

static void
ps_window_copy_edid_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  g_autoptr (GBytes) bytes =
      ps_content_write (ps_document_get_content (PS_WINDOW (data)->document), "hex", NULL);
  g_autofree char *text = g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));

  gdk_clipboard_set_text (gtk_widget_get_clipboard (data), text);
  ps_shell_toast (data, _ ("Copied the EDID as hex"));
}

void
ps_window_init_save (PsWindow *self)
{
  static const GActionEntry actions[] = {
    { "save", ps_window_save_cb },
    { "save-as", ps_window_save_cb },
    { "save-edid", ps_window_save_cb, "s" },
    { "copy-edid", ps_window_copy_edid_cb },
  };
  guint count = 0;
  const PsDumpFormat *formats = ps_dump_get_formats (&count);

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  for (guint i = 0; i < count; i++)
    {
      g_autofree char *action = g_strconcat ("win.save-edid::", formats[i].id, NULL);

      g_menu_append (self->formats_menu, _ (formats[i].label), action);
    }
}
