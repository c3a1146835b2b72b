/* Commands on the document as a whole: making, comparing and exporting profiles. */
#include "app/edid/ps-new-edid-dialog.h"
#include "app/export/ps-export-dialog.h"
#include "app/panel/ps-compare-dialog.h"
#include "app/ps-shell.h"
#include "app/ps-window-private.h"
#include "app/widgets/ps-dialogs.h"
#include "app/widgets/ps-picker.h"
#include "core/ps-i18n.h"
#include "core/ps-task.h"
#include "core/ps-text.h"
#include "panel/ps-edid-from-panel.h"
#include "panel/ps-library.h"
#include "panel/ps-panel-template.h"

#include <math.h>

GMenuModel *
ps_new_profile_menu_new (void)
{
  GMenu *menu = g_menu_new ();

  for (const PsChoice *choice = ps_panel_template_choices; choice->id != NULL; choice++)
    {
      g_autofree char *action = g_strconcat ("win.new-profile::", choice->id, NULL);

      g_menu_append (menu, _ (choice->label), action);
    }
  g_menu_append (menu, _ ("Empty"), "win.new-profile::empty");
  g_menu_append (menu, _ ("From a Panel or an EDID…"), "win.new-copy");
  return G_MENU_MODEL (menu);
}

static void
ps_window_new_profile_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  const PsChoice *choice =
      ps_choice_parse (ps_panel_template_choices, g_variant_get_string (parameter, NULL), NULL);
  g_autoptr (PsDocument) document = ps_document_new (
      ps_content_new_panel (choice != NULL ? ps_panel_new_from_template (choice->code)
                                           : ps_panel_new ()),
      FALSE);

  ps_shell_go_to (GTK_WIDGET (ps_window_open_document (data, document, _ ("Not saved yet"))),
                  "general.model");
}

static void
ps_window_copy_picked_cb (GtkWidget *widget, const PsContent *content)
{
  ps_shell_open_content (widget, ps_content_make_profile (content));
}

static void
ps_window_new_copy_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ps_picker_present (data, _ ("Start a Profile From"), ps_window_copy_picked_cb);
}

static void
ps_window_new_edid_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ps_new_edid_dialog_present (data);
}

static void
ps_window_make_profile_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PsDocument *document = PS_WINDOW (data)->document;

  ps_document_commit (document, ps_content_make_profile (ps_document_get_content (document)), NULL);
}

static void
ps_window_generate_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PsWindow *self = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (PsGenerated) generated =
      ps_panel_generate_edid (ps_document_get_content (self->document)->panel, NAN, &error);

  if (generated == NULL)
    {
      ps_dialog_tell (data, _ ("Could Not Generate an EDID"), error->message);
      return;
    }

  g_autofree char *choices = ps_text_join_lines (generated->choices);
  PsContent *draft = ps_document_begin (self->document, NULL);

  ps_generated_apply (generated, draft->panel);
  ps_document_commit (self->document, draft, NULL);
  ps_dialog_tell (data, _ ("Generated an EDID"), choices);
}

static void
ps_window_edid_picked_cb (GtkWidget *widget, const PsContent *content)
{
  g_autoptr (GError) error = NULL;
  const PsEdid *edid = ps_content_require_edid (content, &error);

  if (edid == NULL)
    {
      ps_dialog_tell (widget, _ ("Could Not Take the EDID"), error->message);
      return;
    }

  PsDocument *document = PS_WINDOW (widget)->document;
  PsContent *draft = ps_document_begin (document, NULL);
  g_autoptr (PsContent) source = ps_content_new_edid (ps_edid_copy (edid));

  ps_document_inherit (document, source);
  ps_content_set_edid (draft, ps_edid_copy (edid));
  ps_document_commit (document, draft, NULL);
}

static void
ps_window_take_edid_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ps_picker_present (data, _ ("Take the EDID From"), ps_window_edid_picked_cb);
}

static void
ps_window_add_to_library_thread (GTask *task, gpointer source, gpointer panel,
                                 GCancellable *cancellable)
{
  GError *error = NULL;
  g_autofree char *path = ps_library_add (panel, NULL, FALSE, &error);

  if (path == NULL)
    g_task_return_error (task, error);
  else
    g_task_return_boolean (task, TRUE);
}

static void
ps_window_added_to_library_cb (GObject *window, GAsyncResult *result, gpointer application)
{
  g_autoptr (GError) error = NULL;

  if (g_task_propagate_boolean (G_TASK (result), &error))
    ps_shell_toast (GTK_WIDGET (window), _ ("Added a copy to your library"));
  else if (!PS_WINDOW (window)->closed)
    ps_dialog_tell (GTK_WIDGET (window), _ ("Could Not Add It to Your Library"), error->message);
  g_application_release (application);
}

static void
ps_window_add_to_library_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GApplication *application = G_APPLICATION (gtk_window_get_application (data));
  const PsPanel *panel = ps_document_get_content (PS_WINDOW (data)->document)->panel;
  g_autoptr (GTask) task = ps_task_new (data, ps_window_added_to_library_cb, application);

  g_application_hold (application);
  g_task_set_task_data (task, ps_panel_copy (panel), (GDestroyNotify) ps_panel_free);
  g_task_run_in_thread (task, ps_window_add_to_library_thread);
}

static void
ps_window_compare_picked_cb (GtkWidget *widget, const PsContent *content)
{
  ps_compare_dialog_present (widget, ps_document_get_content (PS_WINDOW (widget)->document),
                             content);
}

static void
ps_window_compare_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ps_picker_present (data, _ ("Compare With"), ps_window_compare_picked_cb);
}

static void
ps_window_export_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ps_export_dialog_present (data, PS_WINDOW (data)->document);
}

void
ps_window_init_profile (PsWindow *self)
{
  static const GActionEntry actions[] = {
    { "new-profile", ps_window_new_profile_cb, "s" },
    { "new-copy", ps_window_new_copy_cb },
    { "make-profile", ps_window_make_profile_cb },
    { "generate", ps_window_generate_cb },
    { "new-edid", ps_window_new_edid_cb },
    { "take-edid", ps_window_take_edid_cb },
    { "add-to-library", ps_window_add_to_library_cb },
    { "compare", ps_window_compare_cb },
    { "export", ps_window_export_cb },
  };
  g_autoptr (GMenuModel) menu = ps_new_profile_menu_new ();

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  g_menu_append_section (self->new_menu, NULL, menu);
}
