#include "app/datasheet/ps-sheet-dock.h"

#include "app/datasheet/ps-field-place.h"
#include "app/datasheet/ps-sheet-pane.h"
#include "app/import/ps-import-dialog.h"
#include "app/widgets/ps-dialogs.h"
#include "app/widgets/ps-field-editor.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "datasheet/pages/ps-sheet-file.h"
#include "panel/ps-sheet-link.h"

/* Of the window's width, until the user drags it. */
#define PANE_SHARE 0.41

struct _PsSheetDock
{
  AdwBin parent_instance;
  GtkPaned *paned;
  GtkScrolledWindow *scroller;
  GtkWidget *side;
  GtkWidget *file_name;
  GtkStack *stack;
  AdwStatusPage *trouble;
  GtkWidget *adopt_button;
  PsSheetPane *pane;

  PsDocument *document;
  char *sought;              /* the path and digest that were last looked for */
  GCancellable *cancellable; /* NULL unless a file is being read */
  PsSheetFile *file;         /* may be another than the profile's */
  GtkWidget *target;         /* weak: the PsFieldEditor that had the focus last */
  char *path;                /* what to show, and the interval's name if it is the figure */
  char *interval;
  gboolean chosen; /* the file is the user's choice */
};

G_DEFINE_FINAL_TYPE (PsSheetDock, ps_sheet_dock, ADW_TYPE_BIN)

typedef struct
{
  char *path;
  char *digest;
  char *profile;
} Job;

static guint toggled_signal;

static const PsPanel *
ps_sheet_dock_get_panel (PsSheetDock *self)
{
  return ps_document_get_content (self->document)->panel;
}

gboolean
ps_sheet_dock_is_open (PsSheetDock *self)
{
  return gtk_widget_get_visible (self->side);
}

static gboolean
ps_sheet_dock_is_ready (PsSheetDock *self)
{
  return ps_sheet_dock_is_open (self) && self->file != NULL
         && g_strcmp0 (self->file->digest,
                       ps_panel_get_sheet_digest (ps_sheet_dock_get_panel (self)))
                == 0;
}

static void
ps_sheet_dock_go (PsSheetDock *self)
{
  if (!ps_sheet_dock_is_ready (self) || self->path == NULL)
    return;

  const PsPanel *panel = ps_sheet_dock_get_panel (self);
  PsPagePlace place = ps_field_find_place (self->document, self->path);

  if (self->interval != NULL)
    ps_sheet_pane_show_figure (self->pane, ps_panel_get_place (panel, PS_PLACE_SEQUENCE_FIGURE),
                               place, self->interval);
  else
    ps_sheet_pane_show (self->pane,
                        place.page != 0 ? place
                                        : ps_field_find_nearby_place (self->document, self->path),
                        place.page != 0);
}

static void
ps_sheet_dock_aim (PsSheetDock *self, const char *path, const char *interval)
{
  g_free (self->path);
  g_free (self->interval);
  self->path = g_strdup (path);
  self->interval = g_strdup (interval);
  ps_sheet_dock_go (self);
}

static void
ps_sheet_dock_show_trouble (PsSheetDock *self, const char *title, const char *description)
{
  g_autofree char *markup = g_markup_escape_text (description, -1);

  adw_status_page_set_title (self->trouble, title);
  adw_status_page_set_description (self->trouble, markup);
  gtk_widget_set_visible (self->adopt_button, self->file != NULL);
  gtk_stack_set_visible_child_name (self->stack, "trouble");
}

static void
ps_sheet_dock_show_file (PsSheetDock *self)
{
  g_autofree char *name = g_filename_display_basename (self->file->filename);

  ps_text_label_update (self->file_name, name);
  if (ps_sheet_dock_is_ready (self))
    {
      ps_sheet_pane_set_pages (self->pane, self->file->pages);
      gtk_stack_set_visible_child_name (self->stack, "pane");
      ps_sheet_dock_go (self);
      return;
    }

  g_autofree char *text = g_strdup_printf (
      _ ("%s is not the file that this profile was read from. It may be another revision, with "
         "other "
         "figures. If you use it, the profile keeps its values and forgets their places."),
      name);

  ps_sheet_dock_show_trouble (
      self, self->chosen ? _ ("This Is Another File") : _ ("The Datasheet Has Changed"), text);
}

static void
ps_sheet_dock_adopt_cb (PsSheetDock *self)
{
  PsContent *draft = ps_document_begin (self->document, NULL);

  ps_panel_link_sheet (draft->panel, self->file->filename, self->file->digest);
  ps_document_commit (self->document, draft, NULL);
  ps_sheet_dock_show_file (self);
}

static void
ps_job_free (gpointer data)
{
  Job *job = data;

  g_free (job->path);
  g_free (job->digest);
  g_free (job->profile);
  g_free (job);
}

static void
ps_sheet_dock_read_thread (GTask *task, gpointer object, gpointer data, GCancellable *cancellable)
{
  const Job *job = data;
  GError *error = NULL;
  PsSheetFile *file =
      ps_sheet_file_find (job->path, job->digest, job->profile, cancellable, &error);

  if (file != NULL)
    g_task_return_pointer (task, file, (GDestroyNotify) ps_sheet_file_free);
  else
    g_task_return_error (task, error);
}

static void
ps_sheet_dock_read_cb (GObject *object, GAsyncResult *result, gpointer data)
{
  if (g_cancellable_is_cancelled (g_task_get_cancellable (G_TASK (result))))
    return;

  PsSheetDock *self = data;
  g_autoptr (GError) error = NULL;

  g_clear_object (&self->cancellable);
  self->file = g_task_propagate_pointer (G_TASK (result), &error);
  if (self->file == NULL)
    ps_sheet_dock_show_trouble (self,
                                g_error_matches (error, G_FILE_ERROR, G_FILE_ERROR_NOENT)
                                    ? _ ("The Datasheet Has Moved")
                                    : _ ("Could Not Show the Datasheet"),
                                error->message);
  else if (self->chosen
           && (ps_sheet_dock_is_ready (self)
               || ps_panel_get_sheet_path (ps_sheet_dock_get_panel (self)) == NULL))
    ps_sheet_dock_adopt_cb (self);
  else
    ps_sheet_dock_show_file (self);
}

static void
ps_sheet_dock_forget_file (PsSheetDock *self)
{
  g_cancellable_cancel (self->cancellable);
  g_clear_object (&self->cancellable);
  g_clear_pointer (&self->file, ps_sheet_file_free);
}

static void
ps_sheet_dock_read (PsSheetDock *self, const char *path, gboolean chosen)
{
  g_autofree char *name = g_filename_display_basename (path);
  Job job = { g_strdup (path),
              g_strdup (ps_panel_get_sheet_digest (ps_sheet_dock_get_panel (self))),
              chosen ? NULL : g_strdup (ps_document_get_target (self->document).path) };

  ps_sheet_dock_forget_file (self);
  self->chosen = chosen;
  self->cancellable = g_cancellable_new ();

  g_autoptr (GTask) task = g_task_new (NULL, self->cancellable, ps_sheet_dock_read_cb, self);

  ps_text_label_update (self->file_name, name);
  gtk_stack_set_visible_child_name (self->stack, "reading");
  g_task_set_task_data (task, g_memdup2 (&job, sizeof job), ps_job_free);
  g_task_run_in_thread (task, ps_sheet_dock_read_thread);
}

static void ps_sheet_dock_set_open (PsSheetDock *self, gboolean open);

static void
ps_sheet_dock_changed_cb (PsSheetDock *self)
{
  const PsPanel *panel = ps_sheet_dock_get_panel (self);

  if (panel == NULL)
    ps_sheet_dock_set_open (self, FALSE);
  if (panel == NULL || !ps_sheet_dock_is_open (self))
    return;

  const char *path = ps_panel_get_sheet_path (panel);
  g_autofree char *sought = g_strconcat ("", ps_panel_get_sheet_digest (panel), path, NULL);

  if (g_strcmp0 (sought, self->sought) == 0)
    return;
  g_free (self->sought);
  self->sought = g_steal_pointer (&sought);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "datasheet.forget", path != NULL);
  if (ps_sheet_dock_is_ready (self))
    ps_sheet_dock_show_file (self);
  else if (path != NULL)
    ps_sheet_dock_read (self, path, FALSE);
  else
    {
      ps_sheet_dock_forget_file (self);
      ps_text_label_update (self->file_name, _ ("Datasheet"));
      ps_sheet_dock_show_trouble (
          self, _ ("No Datasheet"),
          _ ("Choose the panel’s PDF to see it here, and to take numbers and tables from it."));
    }
}

static void
ps_sheet_dock_set_open (PsSheetDock *self, gboolean open)
{
  if (open == ps_sheet_dock_is_open (self))
    return;

  gboolean dragged = FALSE;

  g_object_get (self->paned, "position-set", &dragged, NULL);
  if (!dragged)
    gtk_widget_set_size_request (
        self->side,
        (int) (PANE_SHARE
               * gtk_widget_get_width (GTK_WIDGET (gtk_widget_get_root (GTK_WIDGET (self))))),
        -1);
  gtk_widget_set_visible (self->side, open);
  /* A page that is too wide for what is left scrolls, so that the window need not grow. */
  gtk_scrolled_window_set_policy (self->scroller, open ? GTK_POLICY_AUTOMATIC : GTK_POLICY_NEVER,
                                  GTK_POLICY_NEVER);
  g_signal_emit (self, toggled_signal, 0);
  if (!open)
    {
      g_cancellable_cancel (self->cancellable);
      g_clear_pointer (&self->sought, g_free);
      return;
    }
  ps_sheet_dock_changed_cb (self);
}

static void
ps_sheet_dock_dragged_cb (PsSheetDock *self)
{
  gtk_widget_set_size_request (self->side, -1, -1);
}

static void
ps_sheet_dock_set_target (PsSheetDock *self, GtkWidget *editor)
{
  PsFieldEntry entry = editor != NULL ? ps_field_editor_describe_entry (PS_FIELD_EDITOR (editor))
                                      : (PsFieldEntry){ 0 };
  PsSheetTarget target = { entry.name, entry.is_number, entry.unit };

  g_set_weak_pointer (&self->target, editor);
  ps_sheet_pane_set_target (self->pane, target);
}

static void
ps_sheet_dock_focus_cb (PsSheetDock *self, GParamSpec *pspec, GtkRoot *root)
{
  GtkWidget *focus = gtk_root_get_focus (root);
  GtkWidget *editor = focus != NULL ? gtk_widget_get_ancestor (focus, PS_TYPE_FIELD_EDITOR) : NULL;

  if (self->target != NULL && !gtk_widget_get_mapped (self->target))
    ps_sheet_dock_set_target (self, NULL);
  if (editor == NULL || editor == self->target)
    return;
  ps_sheet_dock_set_target (self, editor);
  ps_sheet_dock_aim (self, ps_field_editor_get_path (PS_FIELD_EDITOR (editor)), NULL);
}

static void
ps_sheet_dock_picked_cb (PsSheetDock *self, const char *value)
{
  if (self->target == NULL || !gtk_widget_get_mapped (self->target))
    {
      ps_sheet_dock_set_target (self, NULL);
      return;
    }

  PsFieldEditor *editor = PS_FIELD_EDITOR (self->target);
  g_autoptr (PsContent) draft = ps_document_begin (self->document, NULL);
  g_autoptr (GError) error = NULL;

  if (!ps_field_editor_set_in (editor, draft, value, &error))
    {
      ps_sheet_pane_refuse (self->pane, error->message);
      return;
    }
  ps_panel_set_place (draft->panel, ps_field_editor_get_path (editor),
                      ps_sheet_pane_get_selection (self->pane));
  ps_document_commit (self->document, g_steal_pointer (&draft), NULL);
  if (self->target == NULL)
    return;
  gtk_widget_grab_focus (self->target);
  ps_sheet_dock_aim (self, ps_field_editor_get_path (editor), NULL);
}

static void
ps_sheet_dock_region_cb (PsSheetDock *self)
{
  ps_import_dialog_present_region (GTK_WIDGET (self), self->file,
                                   ps_sheet_pane_get_selection (self->pane), self->document);
}

static GtkWidget *
ps_find_editor (GtkWidget *widget, const char *path)
{
  if (!gtk_widget_get_mapped (widget))
    return NULL;
  if (PS_IS_FIELD_EDITOR (widget))
    return g_str_equal (ps_field_editor_get_path (PS_FIELD_EDITOR (widget)), path) ? widget : NULL;

  GtkWidget *found = NULL;

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL && found == NULL;
       child = gtk_widget_get_next_sibling (child))
    found = ps_find_editor (child, path);
  return found;
}

static void
ps_sheet_dock_show_action (GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsSheetDock *self = PS_SHEET_DOCK (widget);
  const char *path = g_variant_get_string (parameter, NULL);
  GtkWidget *editor = ps_find_editor (GTK_WIDGET (self->scroller), path);

  if (editor != NULL && editor != self->target)
    {
      gtk_widget_grab_focus (editor);
      ps_widget_scroll_into_view (editor);
    }
  ps_sheet_dock_set_open (self, TRUE);
  ps_sheet_dock_aim (self, path, NULL);
}

static void
ps_sheet_dock_figure_action (GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsSheetDock *self = PS_SHEET_DOCK (widget);
  const char *path = NULL;
  const char *name = NULL;

  g_variant_get (parameter, "(&s&s)", &path, &name);
  ps_sheet_dock_set_target (self, NULL);
  ps_sheet_dock_set_open (self, TRUE);
  ps_sheet_dock_aim (self, path, name);
}

static void
ps_sheet_dock_chosen_cb (GtkWidget *widget, const char *path)
{
  if (ps_sheet_dock_is_open (PS_SHEET_DOCK (widget)))
    ps_sheet_dock_read (PS_SHEET_DOCK (widget), path, TRUE);
}

static void
ps_sheet_dock_choose_action (GtkWidget *widget, const char *action, GVariant *unused)
{
  ps_dialog_open_file (widget, _ ("Choose the Datasheet"), ps_sheet_dock_chosen_cb);
}

static void
ps_sheet_dock_forget_action (GtkWidget *widget, const char *action, GVariant *unused)
{
  PsSheetDock *self = PS_SHEET_DOCK (widget);
  PsContent *draft = ps_document_begin (self->document, NULL);

  ps_panel_unlink_sheet (draft->panel);
  ps_document_commit (self->document, draft, NULL);
}

void
ps_sheet_dock_toggle (PsSheetDock *self)
{
  ps_sheet_dock_set_open (self, !ps_sheet_dock_is_open (self));
}

static void
ps_sheet_dock_follow_cb (GtkWidget *widget, PsSheetDock *self)
{
  gtk_widget_set_visible (widget, !ps_sheet_dock_is_open (self));
}

static void
ps_sheet_dock_make_way_cb (GtkWidget *widget)
{
  GtkWidget *dock = gtk_widget_get_ancestor (widget, PS_TYPE_SHEET_DOCK);

  if (dock == NULL)
    return;
  g_signal_handlers_disconnect_by_func (widget, ps_sheet_dock_make_way_cb, NULL);
  g_signal_connect_object (dock, "toggled", G_CALLBACK (ps_sheet_dock_follow_cb), widget,
                           G_CONNECT_SWAPPED);
  ps_sheet_dock_follow_cb (widget, PS_SHEET_DOCK (dock));
}

void
ps_sheet_dock_make_way (GtkWidget *widget)
{
  g_signal_connect (widget, "notify::root", G_CALLBACK (ps_sheet_dock_make_way_cb), NULL);
}

PsSheetDock *
ps_sheet_dock_new (PsDocument *document, GtkWidget *content)
{
  PsSheetDock *self = g_object_new (PS_TYPE_SHEET_DOCK, NULL);

  self->document = g_object_ref (document);
  gtk_scrolled_window_set_child (self->scroller, content);
  g_signal_connect_object (document, "changed", G_CALLBACK (ps_sheet_dock_changed_cb), self,
                           G_CONNECT_SWAPPED);
  return self;
}

static void
ps_sheet_dock_root (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (ps_sheet_dock_parent_class)->root (widget);
  g_signal_connect_swapped (gtk_widget_get_root (widget), "notify::focus-widget",
                            G_CALLBACK (ps_sheet_dock_focus_cb), widget);
}

static void
ps_sheet_dock_unroot (GtkWidget *widget)
{
  PsSheetDock *self = PS_SHEET_DOCK (widget);

  g_signal_handlers_disconnect_by_data (gtk_widget_get_root (widget), self);
  g_clear_weak_pointer (&self->target);
  ps_sheet_dock_forget_file (self);
  GTK_WIDGET_CLASS (ps_sheet_dock_parent_class)->unroot (widget);
}

static void
ps_sheet_dock_finalize (GObject *object)
{
  PsSheetDock *self = PS_SHEET_DOCK (object);

  g_object_unref (self->document);
  g_free (self->sought);
  g_free (self->path);
  g_free (self->interval);
  G_OBJECT_CLASS (ps_sheet_dock_parent_class)->finalize (object);
}

static void
ps_sheet_dock_class_init (PsSheetDockClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ps_sheet_dock_finalize;
  widget_class->root = ps_sheet_dock_root;
  widget_class->unroot = ps_sheet_dock_unroot;
  gtk_widget_class_install_action (widget_class, "datasheet.show", "s", ps_sheet_dock_show_action);
  gtk_widget_class_install_action (widget_class, "datasheet.show-figure", "(ss)",
                                   ps_sheet_dock_figure_action);
  gtk_widget_class_install_action (widget_class, "datasheet.choose", NULL,
                                   ps_sheet_dock_choose_action);
  gtk_widget_class_install_action (widget_class, "datasheet.forget", NULL,
                                   ps_sheet_dock_forget_action);
  toggled_signal = g_signal_new ("toggled", PS_TYPE_SHEET_DOCK, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);

  g_type_ensure (PS_TYPE_SHEET_PANE);
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-sheet-dock.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsSheetDock, paned);
  gtk_widget_class_bind_template_child (widget_class, PsSheetDock, scroller);
  gtk_widget_class_bind_template_child (widget_class, PsSheetDock, side);
  gtk_widget_class_bind_template_child (widget_class, PsSheetDock, file_name);
  gtk_widget_class_bind_template_child (widget_class, PsSheetDock, stack);
  gtk_widget_class_bind_template_child (widget_class, PsSheetDock, trouble);
  gtk_widget_class_bind_template_child (widget_class, PsSheetDock, adopt_button);
  gtk_widget_class_bind_template_child (widget_class, PsSheetDock, pane);
  gtk_widget_class_bind_template_callback (widget_class, ps_sheet_dock_adopt_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_sheet_dock_dragged_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_sheet_dock_picked_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_sheet_dock_region_cb);
}

static void
ps_sheet_dock_init (PsSheetDock *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
