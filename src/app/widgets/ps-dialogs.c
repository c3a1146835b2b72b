#include "app/widgets/ps-dialogs.h"

#include "core/ps-i18n.h"

#define CANCEL "cancel"

typedef struct
{
  GtkWidget *owner; /* weak */
  PsResponseFunc on_response;
  PsPathFunc on_path;
  PsPathsFunc on_paths;
  gpointer data;
  GDestroyNotify destroy;
} Request;

static void
ps_dialog_request_free (gpointer data, GClosure *closure)
{
  Request *request = data;

  g_clear_weak_pointer (&request->owner);
  if (request->destroy != NULL)
    request->destroy (request->data);
  g_free (request);
}

static void
ps_dialog_connect (gpointer dialog, GCallback callback, GtkWidget *owner, Request wanted)
{
  Request *request = g_memdup2 (&wanted, sizeof wanted);

  g_set_weak_pointer (&request->owner, owner);
  g_signal_connect_data (dialog, "response", callback, request, ps_dialog_request_free, 0);
}

static AdwMessageDialog *
ps_dialog_new (const char *heading, const char *body, const char *close_label)
{
  g_autofree char *valid = g_utf8_make_valid (body != NULL ? body : "", -1);
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (adw_message_dialog_new (NULL, heading, valid));

  adw_message_dialog_add_response (dialog, CANCEL, close_label);
  adw_message_dialog_set_close_response (dialog, CANCEL);
  adw_message_dialog_set_default_response (dialog, CANCEL);
  return dialog;
}

static gboolean
ps_dialog_present_cb (GtkWidget *parent, GdkFrameClock *clock, gpointer dialog)
{
  if (gtk_widget_get_width (parent) == 0)
    return G_SOURCE_CONTINUE;
  gtk_window_set_transient_for (dialog, GTK_WINDOW (parent));
  gtk_window_present (dialog);
  return G_SOURCE_REMOVE;
}

/* A message dialog lays itself out by the size of its parent, so that has to have one first. */
static void
ps_dialog_present (AdwMessageDialog *dialog, GtkWidget *owner)
{
  GtkWidget *parent = GTK_WIDGET (gtk_widget_get_root (owner));

  if (parent == NULL)
    gtk_window_present (GTK_WINDOW (dialog));
  else if (ps_dialog_present_cb (parent, NULL, dialog) == G_SOURCE_CONTINUE)
    gtk_widget_add_tick_callback (parent, ps_dialog_present_cb, dialog, NULL);
}

void
ps_dialog_tell (GtkWidget *owner, const char *heading, const char *body)
{
  ps_dialog_present (ps_dialog_new (heading, body, _ ("_Close")), owner);
}

static void
ps_dialog_response_cb (AdwMessageDialog *dialog, const char *response, Request *request)
{
  if (request->owner == NULL || gtk_widget_get_root (request->owner) == NULL
      || g_str_equal (response, CANCEL))
    return;

  /* The answer may destroy the window, which the dialog still uses as it goes. */
  g_object_set_data_full (G_OBJECT (dialog), "answered-window",
                          g_object_ref (gtk_widget_get_root (request->owner)), g_object_unref);
  request->on_response (request->owner, response, request->data);
}

void
ps_dialog_ask (GtkWidget *owner, const PsQuestion *question, PsResponseFunc callback, gpointer data,
               GDestroyNotify destroy)
{
  AdwMessageDialog *dialog = ps_dialog_new (question->heading, question->body, _ ("_Cancel"));

  for (guint i = 0; i < G_N_ELEMENTS (question->responses) && question->responses[i].id != NULL;
       i++)
    {
      const PsResponse *response = &question->responses[i];

      adw_message_dialog_add_response (dialog, response->id, response->label);
      adw_message_dialog_set_response_appearance (dialog, response->id, response->appearance);
      if (response->appearance == ADW_RESPONSE_SUGGESTED)
        adw_message_dialog_set_default_response (dialog, response->id);
    }
  adw_message_dialog_set_extra_child (dialog, question->extra);
  ps_dialog_connect (dialog, G_CALLBACK (ps_dialog_response_cb), owner,
                     (Request){ .on_response = callback, .data = data, .destroy = destroy });
  ps_dialog_present (dialog, owner);
}

static void
ps_dialog_file_cb (GtkFileChooser *chooser, int response, Request *request)
{
  g_autoptr (GListModel) files =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_files (chooser) : NULL;
  g_autoptr (GPtrArray) paths = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  guint count = files != NULL && request->owner != NULL ? g_list_model_get_n_items (files) : 0;

  for (guint i = 0; i < count; i++)
    {
      g_autoptr (GFile) file = g_list_model_get_item (files, i);

      if (g_file_peek_path (file) != NULL)
        g_ptr_array_add (paths, g_file_get_path (file));
    }
  if (paths->len < count)
    ps_dialog_tell (request->owner, _ ("Not a Local File"),
                    _ ("Choose a file on this computer or on a mounted drive."));
  else if (count > 0 && request->on_paths != NULL)
    request->on_paths (request->owner, (const char *const *) paths->pdata);
  else if (count > 0)
    request->on_path (request->owner, paths->pdata[0]);
  g_object_unref (chooser);
}

static void
ps_dialog_choose_file (GtkWidget *owner, const char *title, const char *suggested_name,
                       Request request)
{
  GtkFileChooserNative *chooser = gtk_file_chooser_native_new (
      title, GTK_WINDOW (gtk_widget_get_root (owner)),
      suggested_name != NULL ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, NULL,
      NULL);

  if (suggested_name != NULL)
    {
      g_autofree char *name = g_strdelimit (g_strdup (suggested_name), "/", '-');

      gtk_file_chooser_set_current_name (GTK_FILE_CHOOSER (chooser), name);
    }
  gtk_file_chooser_set_select_multiple (GTK_FILE_CHOOSER (chooser), request.on_paths != NULL);
  ps_dialog_connect (chooser, G_CALLBACK (ps_dialog_file_cb), owner, request);
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (chooser), TRUE);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}

void
ps_dialog_open_file (GtkWidget *owner, const char *title, PsPathFunc callback)
{
  ps_dialog_choose_file (owner, title, NULL, (Request){ .on_path = callback });
}

void
ps_dialog_open_files (GtkWidget *owner, const char *title, PsPathsFunc callback)
{
  ps_dialog_choose_file (owner, title, NULL, (Request){ .on_paths = callback });
}

void
ps_dialog_save_file (GtkWidget *owner, const char *title, const char *suggested_name,
                     PsPathFunc callback)
{
  ps_dialog_choose_file (owner, title, suggested_name, (Request){ .on_path = callback });
}

void
ps_dialog_open_folder (GtkWidget *owner, const char *title, PsPathFunc callback)
{
  GtkFileChooserNative *chooser =
      gtk_file_chooser_native_new (title, GTK_WINDOW (gtk_widget_get_root (owner)),
                                   GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER, NULL, NULL);

  ps_dialog_connect (chooser, G_CALLBACK (ps_dialog_file_cb), owner,
                     (Request){ .on_path = callback });
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (chooser), TRUE);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}
