#include "app/commands/ps-commands-page.h"

#include "app/commands/ps-command-source-dialog.h"
#include "app/commands/ps-step-changes-view.h"
#include "app/commands/ps-step-editor.h"
#include "app/commands/ps-step-table.h"
#include "app/widgets/ps-dialogs.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-error.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "core/ps-text.h"
#include "document/ps-command-source.h"
#include "panel/commands/ps-command-edit.h"
#include "panel/commands/ps-step-text.h"

#include <string.h>

struct _PsCommandsPage
{
  PsPage parent_instance;
  GtkToggleButton *on;
  GtkToggleButton *off;
  GtkLabel *summary;
  GtkEditable *search;
  GtkWidget *fold;
  GtkWidget *notice;
  GtkLabel *notice_label;
  GtkStack *stack;
  PsStepTable *table;
  PsStepEditor *editor;
  PsStepChangesView *changes;

  gboolean adding; /* the editor's line is a new step, after the selection */
};

G_DEFINE_FINAL_TYPE (PsCommandsPage, ps_commands_page, PS_TYPE_PAGE)

/* The steps from the first selected one to the last. */
typedef struct
{
  guint at;
  guint count;
  gboolean whole; /* all of those are selected */
} Range;

static PsStepList
ps_commands_page_get_list (PsCommandsPage *self)
{
  return gtk_toggle_button_get_active (self->off) ? PS_STEPS_OFF : PS_STEPS_ON;
}

static const PsSteps *
ps_commands_page_get_steps (PsCommandsPage *self)
{
  return ps_panel_get_steps (ps_page_get_content (PS_PAGE (self))->panel,
                             ps_commands_page_get_list (self));
}

/* Without a selection it is empty, at the list's end. */
static Range
ps_commands_page_get_range (PsCommandsPage *self)
{
  g_autoptr (GtkBitset) selected = ps_step_table_dup_selection (self->table);
  guint length = ps_commands_page_get_steps (self)->len;
  guint first = gtk_bitset_get_minimum (selected);
  guint last = gtk_bitset_get_maximum (selected);

  if (gtk_bitset_is_empty (selected) || last >= length)
    return (Range){ length, 0, FALSE };
  return (Range){ first, last - first + 1, gtk_bitset_get_size (selected) == last - first + 1 };
}

static gboolean
ps_commands_page_is_adding (PsCommandsPage *self)
{
  return self->adding || ps_commands_page_get_range (self).count != 1;
}

static void
ps_commands_page_show_selection (PsCommandsPage *self)
{
  const PsSteps *steps = ps_commands_page_get_steps (self);
  Range range = ps_commands_page_get_range (self);
  gboolean adding = ps_commands_page_is_adding (self);
  GtkWidget *widget = GTK_WIDGET (self);

  ps_step_editor_show (self->editor, steps, adding ? range.at + range.count : range.at, adding);
  gtk_widget_action_set_enabled (widget, "steps.remove", range.count > 0);
  gtk_widget_action_set_enabled (widget, "steps.cut", range.count > 0);
  gtk_widget_action_set_enabled (widget, "steps.copy", steps->len > 0);
  gtk_widget_action_set_enabled (widget, "steps.up", range.whole && range.at > 0);
  gtk_widget_action_set_enabled (widget, "steps.down",
                                 range.whole && range.at + range.count < steps->len);
}

static void
ps_commands_page_selected_cb (PsCommandsPage *self)
{
  self->adding = FALSE;
  if (gtk_widget_get_root (GTK_WIDGET (self)) != NULL
      && ps_page_get_content (PS_PAGE (self))->panel != NULL)
    ps_commands_page_show_selection (self);
}

static void
ps_commands_page_refresh (PsPage *page)
{
  PsCommandsPage *self = PS_COMMANDS_PAGE (page);
  PsStepList list = ps_commands_page_get_list (self);
  const PsSteps *steps = ps_commands_page_get_steps (self);
  g_autofree char *summary = ps_panel_summarize_steps (ps_page_get_content (page)->panel, list);

  gtk_label_set_text (self->summary, summary);
  gtk_stack_set_visible_child_name (self->stack, steps->len > 0 ? "steps" : "empty");
  ps_step_table_show (self->table, ps_page_get_document (page), list);
  ps_step_changes_view_show (self->changes, steps, list);
  gtk_widget_set_visible (self->fold, ps_step_table_has_pages (self->table));
  ps_commands_page_show_selection (self);
}

static void
ps_commands_page_go_to (PsCommandsPage *self, guint index)
{
  gtk_editable_set_text (self->search, "");
  ps_step_table_select (self->table, index, 1);
}

static void
ps_commands_page_reveal (PsPage *page, const char *path)
{
  PsCommandsPage *self = PS_COMMANDS_PAGE (page);
  PsStepList list = PS_STEPS_ON;
  int index = -1;

  if (!ps_step_parse_path (path, &list, &index))
    return;
  gtk_toggle_button_set_active (list == PS_STEPS_ON ? self->on : self->off, TRUE);
  if (index < 0)
    return;
  ps_commands_page_go_to (self, (guint) index);
  ps_step_table_focus (self->table);
}

/* @text may be NULL. */
static void
ps_commands_page_tell (PsCommandsPage *self, const char *text)
{
  gtk_label_set_text (self->notice_label, text != NULL ? text : "");
  gtk_widget_set_visible (self->notice, text != NULL && *text != '\0');
}

static void
ps_commands_page_tell_remarks (PsCommandsPage *self, const GPtrArray *remarks, const GError *error)
{
  g_autofree char *text = ps_text_join_lines (remarks);

  ps_commands_page_tell (self, error != NULL ? error->message : text);
}

/* One undo step, after which the new steps are selected. @steps may be NULL. */
static gboolean
ps_commands_page_splice (PsCommandsPage *self, guint at, guint count, const PsSteps *steps,
                         GError **error)
{
  PsDocument *document = ps_page_get_document (PS_PAGE (self));
  g_autoptr (PsContent) draft = ps_document_begin (document, NULL);
  guint added = steps != NULL ? steps->len : 0;

  if (!ps_panel_splice_steps (draft->panel, ps_commands_page_get_list (self), at, count, steps,
                              error))
    return FALSE;
  ps_document_commit (document, g_steal_pointer (&draft), NULL);
  if (added > 0)
    gtk_editable_set_text (self->search, "");
  ps_step_table_select (self->table, MIN (at, MAX (ps_commands_page_get_steps (self)->len, 1) - 1),
                        MAX (added, 1));
  return TRUE;
}

static void
ps_commands_page_left_cb (PsCommandsPage *self)
{
  ps_commands_page_selected_cb (self);
  ps_step_table_focus (self->table);
}

static void
ps_commands_page_add (GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsCommandsPage *self = PS_COMMANDS_PAGE (widget);

  self->adding = TRUE;
  ps_commands_page_show_selection (self);
  ps_step_editor_begin (self->editor);
}

/* After a new step the line is ready for the next one. */
static void
ps_commands_page_entered_cb (PsCommandsPage *self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) remarks = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (PsSteps) steps =
      ps_step_editor_dup_steps (self->editor, ps_commands_page_get_list (self), remarks, &error);
  Range range = ps_commands_page_get_range (self);
  gboolean adding = ps_commands_page_is_adding (self);

  if (remarks->len > 0)
    ps_commands_page_tell_remarks (self, remarks, NULL);
  if (steps != NULL && steps->len > 0)
    ps_commands_page_splice (self, adding ? range.at + range.count : range.at, !adding, steps,
                             &error);
  if (error != NULL)
    ps_step_editor_show_error (self->editor, error);
  else if (adding && steps != NULL && steps->len > 0)
    ps_commands_page_add (GTK_WIDGET (self), NULL, NULL);
  else
    ps_commands_page_left_cb (self);
}

static void
ps_commands_page_activated_cb (PsCommandsPage *self)
{
  ps_commands_page_selected_cb (self);
  ps_step_editor_begin (self->editor);
}

/* The steps within the range that are selected, or those that are not. The array borrows them. */
static GPtrArray *
ps_commands_page_pick (PsCommandsPage *self, Range range, gboolean selected)
{
  g_autoptr (GtkBitset) indexes = ps_step_table_dup_selection (self->table);
  GPtrArray *picked = g_ptr_array_new ();

  for (guint i = range.at; i < range.at + range.count; i++)
    if (!gtk_bitset_contains (indexes, i) == !selected)
      g_ptr_array_add (picked, ps_commands_page_get_steps (self)->pdata[i]);
  return picked;
}

static void
ps_commands_page_remove (GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsCommandsPage *self = PS_COMMANDS_PAGE (widget);
  Range range = ps_commands_page_get_range (self);
  g_autoptr (GPtrArray) kept = ps_commands_page_pick (self, range, FALSE);

  ps_commands_page_splice (self, range.at, range.count, kept, NULL);
  if (kept->len > 0)
    ps_step_table_select (self->table, range.at, 1);
  if (ps_commands_page_get_steps (self)->len == 0)
    ps_step_editor_begin (self->editor);
}

static void
ps_commands_page_copy (GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsCommandsPage *self = PS_COMMANDS_PAGE (widget);
  g_autoptr (GPtrArray) picked =
      ps_commands_page_pick (self, ps_commands_page_get_range (self), TRUE);
  g_autofree char *lines =
      ps_steps_format (picked->len > 0 ? picked : ps_commands_page_get_steps (self));
  g_autofree char *text = g_strconcat (PS_STEPS_HEADING, lines, NULL);

  gdk_clipboard_set_text (gtk_widget_get_clipboard (widget), text);
  if (g_str_equal (action, "steps.cut"))
    ps_commands_page_remove (widget, action, NULL);
}

static void
ps_commands_page_move (GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsCommandsPage *self = PS_COMMANDS_PAGE (widget);
  PsDocument *document = ps_page_get_document (PS_PAGE (self));
  g_autoptr (PsContent) draft = ps_document_begin (document, NULL);
  Range range = ps_commands_page_get_range (self);
  guint to = g_str_equal (action, "steps.up") ? range.at - 1 : range.at + 1;

  if (!ps_panel_move_steps (draft->panel, ps_commands_page_get_list (self), range.at, range.count,
                            to, NULL))
    return;
  ps_document_commit (document, g_steal_pointer (&draft), NULL);
  ps_step_table_select (self->table, to, range.count);
}

static void
ps_commands_page_insert (PsCommandsPage *self, const PsSteps *steps)
{
  g_autoptr (GError) error = NULL;
  Range range = ps_commands_page_get_range (self);

  if (ps_commands_page_splice (self, range.at + range.count, 0, steps, &error))
    ps_step_table_focus (self->table);
  else
    ps_commands_page_tell (self, error->message);
}

/* Takes @other. */
static void
ps_commands_page_compare (PsCommandsPage *self, PsPanel *other, const char *name)
{
  ps_step_changes_view_open (self->changes, other, name);
  ps_step_changes_view_show (self->changes, ps_commands_page_get_steps (self),
                             ps_commands_page_get_list (self));
}

/* NULL, after saying why, if it makes no profile. */
static PsPanel *
ps_commands_page_read_draft (PsCommandsPage *self, const PsBoardDraft *draft)
{
  g_autoptr (GPtrArray) remarks = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GError) error = NULL;
  PsPanel *panel = ps_command_source_read_draft (draft, remarks, &error);

  ps_commands_page_tell_remarks (self, remarks, error);
  return panel;
}

static void
ps_commands_page_insert_draft (GtkWidget *owner, const PsBoardDraft *draft)
{
  PsCommandsPage *self = PS_COMMANDS_PAGE (owner);
  g_autoptr (PsPanel) panel = ps_commands_page_read_draft (self, draft);

  if (panel != NULL && !ps_panel_has_commands (panel))
    ps_commands_page_tell (self, _ ("The text holds no commands"));
  else if (panel != NULL)
    ps_commands_page_insert (self,
                             ps_command_source_pick (panel, ps_commands_page_get_list (self)));
}

static void
ps_commands_page_compare_draft (GtkWidget *owner, const PsBoardDraft *draft)
{
  PsPanel *other = ps_commands_page_read_draft (PS_COMMANDS_PAGE (owner), draft);

  if (other != NULL)
    ps_commands_page_compare (PS_COMMANDS_PAGE (owner), other,
                              draft->name != NULL ? draft->name : draft->form);
}

/* Lets the user choose among the lists that @bytes holds. FALSE if they cannot be listed. */
static gboolean
ps_commands_page_ask (PsCommandsPage *self, GBytes *bytes, const char *path, PsDraftFunc callback)
{
  PsBoardFile *file = bytes != NULL ? ps_board_file_read (bytes, path, NULL) : NULL;

  if (file != NULL)
    ps_command_source_dialog_show (GTK_WIDGET (self), file, callback);
  return file != NULL;
}

/* NULL, after saying why, if the clipboard holds no list. Of several, @chosen gets one later. */
static PsSteps *
ps_commands_page_finish_reading (PsCommandsPage *self, GObject *clipboard, GAsyncResult *result,
                                 PsDraftFunc chosen)
{
  g_autofree char *text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);
  g_autoptr (GBytes) bytes = text != NULL ? g_bytes_new (text, strlen (text)) : NULL;
  g_autoptr (GPtrArray) remarks = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GError) error = NULL;

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return NULL;

  PsSteps *steps = ps_command_source_read_text (text != NULL ? text : "",
                                                ps_commands_page_get_list (self), remarks, &error);

  if (!g_error_matches (error, PS_ERROR, PS_ERROR_AMBIGUOUS)
      || !ps_commands_page_ask (self, bytes, NULL, chosen))
    ps_commands_page_tell_remarks (self, remarks, error);
  return steps;
}

static void
ps_commands_page_pasted_cb (GObject *clipboard, GAsyncResult *result, gpointer data)
{
  g_autoptr (PsCommandsPage) self = data;
  g_autoptr (PsSteps) steps =
      ps_commands_page_finish_reading (self, clipboard, result, ps_commands_page_insert_draft);

  if (steps != NULL)
    ps_commands_page_insert (self, steps);
}

static void
ps_commands_page_compared_cb (GObject *clipboard, GAsyncResult *result, gpointer data)
{
  g_autoptr (PsCommandsPage) self = data;
  g_autoptr (PsSteps) steps =
      ps_commands_page_finish_reading (self, clipboard, result, ps_commands_page_compare_draft);

  if (steps == NULL)
    return;

  PsPanel *other = ps_panel_new ();

  ps_panel_set_steps (other, ps_commands_page_get_list (self), steps, NULL);
  ps_commands_page_compare (self, other, _ ("The Clipboard"));
}

static void
ps_commands_page_read_clipboard (GtkWidget *widget, const char *action, GVariant *parameter)
{
  gdk_clipboard_read_text_async (gtk_widget_get_clipboard (widget), NULL,
                                 g_str_equal (action, "steps.paste") ? ps_commands_page_pasted_cb
                                                                     : ps_commands_page_compared_cb,
                                 g_object_ref (widget));
}

/* While the page is on screen, pasting means commands wherever the focus is, but in an entry. */
static gboolean
ps_commands_page_paste_key_cb (GtkWidget *widget, GVariant *arguments, gpointer data)
{
  return !GTK_IS_EDITABLE (gtk_root_get_focus (gtk_widget_get_root (widget)))
         && gtk_widget_activate_action (widget, "steps.paste", NULL);
}

static void
ps_commands_page_file_cb (GtkWidget *owner, const char *path)
{
  g_autoptr (GPtrArray) remarks = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GError) error = NULL;
  g_autofree char *name = g_filename_display_basename (path);
  PsPanel *other = ps_command_source_open (path, NULL, remarks, &error);
  g_autoptr (GBytes) several = g_error_matches (error, PS_ERROR, PS_ERROR_AMBIGUOUS)
                                   ? ps_file_read (path, PS_BOARD_MAX_BYTES, NULL)
                                   : NULL;

  if (ps_commands_page_ask (PS_COMMANDS_PAGE (owner), several, path,
                            ps_commands_page_compare_draft))
    return;
  ps_commands_page_tell_remarks (PS_COMMANDS_PAGE (owner), remarks, error);
  if (other != NULL)
    ps_commands_page_compare (PS_COMMANDS_PAGE (owner), other, name);
}

static void
ps_commands_page_compare_file (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ps_dialog_open_file (widget, _ ("Compare Commands"), ps_commands_page_file_cb);
}

static void
ps_commands_page_compare_saved (GtkWidget *widget, const char *action, GVariant *parameter)
{
  const PsPanel *saved = ps_document_get_saved (ps_page_get_document (PS_PAGE (widget)))->panel;

  ps_commands_page_compare (PS_COMMANDS_PAGE (widget),
                            saved != NULL ? ps_panel_copy (saved) : ps_panel_new (),
                            _ ("As Opened or Last Saved"));
}

static void
ps_commands_page_search_cb (PsCommandsPage *self)
{
  ps_step_table_filter (self->table, gtk_editable_get_text (self->search));
}

static void
ps_commands_page_fold_cb (PsCommandsPage *self)
{
  ps_step_table_toggle_folds (self->table);
}

static void
ps_commands_page_dismiss_cb (PsCommandsPage *self)
{
  ps_commands_page_tell (self, NULL);
}

static void
ps_commands_page_class_init (PsCommandsPageClass *klass)
{
  static const struct
  {
    const char *name;
    GtkWidgetActionActivateFunc activate;
    guint key;
    GdkModifierType modifiers;
  } actions[] = {
    { "steps.add", ps_commands_page_add, GDK_KEY_Insert },
    { "steps.remove", ps_commands_page_remove, GDK_KEY_Delete },
    { "steps.up", ps_commands_page_move, GDK_KEY_Up, GDK_ALT_MASK },
    { "steps.down", ps_commands_page_move, GDK_KEY_Down, GDK_ALT_MASK },
    { "steps.cut", ps_commands_page_copy, GDK_KEY_x, GDK_CONTROL_MASK },
    { "steps.copy", ps_commands_page_copy, GDK_KEY_c, GDK_CONTROL_MASK },
    { "steps.paste", ps_commands_page_read_clipboard },
    { "steps.compare-clipboard", ps_commands_page_read_clipboard },
    { "steps.compare-file", ps_commands_page_compare_file },
    { "steps.compare-saved", ps_commands_page_compare_saved },
  };
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  PS_PAGE_CLASS (klass)->refresh = ps_commands_page_refresh;
  PS_PAGE_CLASS (klass)->reveal = ps_commands_page_reveal;
  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    {
      gtk_widget_class_install_action (widget_class, actions[i].name, NULL, actions[i].activate);
      if (actions[i].key != 0)
        gtk_widget_class_add_binding_action (widget_class, actions[i].key, actions[i].modifiers,
                                             actions[i].name, NULL);
    }
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_plus, 0, "steps.add", NULL);

  g_type_ensure (PS_TYPE_STEP_TABLE);
  g_type_ensure (PS_TYPE_STEP_EDITOR);
  g_type_ensure (PS_TYPE_STEP_CHANGES_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-commands-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsCommandsPage, on);
  gtk_widget_class_bind_template_child (widget_class, PsCommandsPage, off);
  gtk_widget_class_bind_template_child (widget_class, PsCommandsPage, summary);
  gtk_widget_class_bind_template_child (widget_class, PsCommandsPage, search);
  gtk_widget_class_bind_template_child (widget_class, PsCommandsPage, fold);
  gtk_widget_class_bind_template_child (widget_class, PsCommandsPage, notice);
  gtk_widget_class_bind_template_child (widget_class, PsCommandsPage, notice_label);
  gtk_widget_class_bind_template_child (widget_class, PsCommandsPage, stack);
  gtk_widget_class_bind_template_child (widget_class, PsCommandsPage, table);
  gtk_widget_class_bind_template_child (widget_class, PsCommandsPage, editor);
  gtk_widget_class_bind_template_child (widget_class, PsCommandsPage, changes);
  gtk_widget_class_bind_template_callback (widget_class, ps_commands_page_refresh);
  gtk_widget_class_bind_template_callback (widget_class, ps_commands_page_go_to);
  gtk_widget_class_bind_template_callback (widget_class, ps_commands_page_selected_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_commands_page_activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_commands_page_entered_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_commands_page_left_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_commands_page_search_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_commands_page_fold_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_commands_page_dismiss_cb);
}

static void
ps_commands_page_init (PsCommandsPage *self)
{
  GtkEventController *keys = gtk_shortcut_controller_new ();

  gtk_widget_init_template (GTK_WIDGET (self));

  gtk_shortcut_controller_set_scope (GTK_SHORTCUT_CONTROLLER (keys), GTK_SHORTCUT_SCOPE_MANAGED);
  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (keys),
      gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_v, GDK_CONTROL_MASK),
                        gtk_callback_action_new (ps_commands_page_paste_key_cb, NULL, NULL)));
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
}
