#include "app/sequence/ps-sequence-page.h"

#include "app/capture/ps-capture-loader.h"
#include "app/capture/ps-capture-panel.h"
#include "app/capture/ps-capture-view.h"
#include "app/ps-shell.h"
#include "app/sequence/dialogs/ps-solve-dialog.h"
#include "app/sequence/ps-attach-walk.h"
#include "app/sequence/ps-drop-down.h"
#include "app/sequence/ps-interval-list.h"
#include "app/sequence/ps-sequence-canvas.h"
#include "app/sequence/ps-sequence-export.h"
#include "app/widgets/ps-dialogs.h"
#include "app/widgets/ps-form.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "panel/ps-rail.h"
#include "sequence/ps-sequence-rules.h"
#include "sequence/ps-sequence-template.h"

/* Below this, the list goes under the diagram. */
#define SIDE_BY_SIDE_WIDTH 1020

struct _PsSequencePage
{
  PsPage parent_instance;
  GtkStack *stack;
  GtkDropDown *chooser;
  GtkToggleButton *schematic;
  GtkToggleButton *true_scale;
  GtkToggleButton *cursors;
  GtkMenuButton *menu_button;
  PsAttachWalk *walk;
  GtkWidget *body;
  GtkWidget *side;
  GtkStack *views;
  PsSequenceCanvas *canvas;
  GtkWidget *view_switch;
  GtkToggleButton *plan_toggle;
  GtkToggleButton *capture_toggle;
  PsCaptureLoader *loader;
  PsCaptureView *capture_view;
  PsCapturePanel *capture_panel;
  GtkWidget *first_light;
  GtkWidget *summary;
  GtkWidget *note;
  PsForm *form;
  PsIntervalList *list;

  PsSequenceState *state;
  PsDiagramFormat export_format;
  guint arrange_source;
  gboolean updating;
};

G_DEFINE_FINAL_TYPE (PsSequencePage, ps_sequence_page, PS_TYPE_PAGE)

static const PsSequences *
ps_sequence_page_get_sequences (PsSequencePage *self)
{
  return ps_panel_get_sequences (ps_page_get_content (PS_PAGE (self))->panel);
}

static gboolean
ps_sequence_page_shows_capture (PsSequencePage *self)
{
  return gtk_toggle_button_get_active (self->capture_toggle);
}

static void
ps_sequence_page_show_chooser (PsSequencePage *self, const PsSequence *shown)
{
  const PsSequences *all = ps_sequence_page_get_sequences (self);
  const char *titles[PS_MAX_SEQUENCES + 1] = { NULL };
  guint at = 0;

  for (guint i = 0; i < MIN (all->len, PS_MAX_SEQUENCES); i++)
    titles[i] = ((PsSequence *) all->pdata[i])->title;
  g_ptr_array_find ((GPtrArray *) all, shown, &at);
  self->updating = TRUE;
  ps_drop_down_set_items (self->chooser, titles);
  gtk_drop_down_set_selected (self->chooser, at);
  self->updating = FALSE;
  gtk_widget_set_visible (GTK_WIDGET (self->chooser), all->len > 1);
}

static char *
ps_summarize_plan (const PsSequence *sequence, const PsFindings *findings)
{
  guint errors = ps_findings_count (findings, PS_SEVERITY_ERROR);
  guint warnings = ps_findings_count (findings, PS_SEVERITY_WARNING);

  if (errors > 0)
    return g_strdup_printf (
        ngettext ("The plan breaks %u limit or rule", "The plan breaks %u limits or rules", errors),
        errors);
  if (warnings > 0)
    return g_strdup_printf (
        ngettext ("The plan has %u warning", "The plan has %u warnings", warnings), warnings);
  if (sequence->intervals->len == 0)
    return g_strdup (_ ("There are no limits to check the plan against"));
  return g_strdup (_ ("The plan meets every limit and order rule"));
}

/* The window's bar judges the profile, and must not seem to pass the board too. */
static void
ps_sequence_page_show_verdict (PsSequencePage *self, const PsMeasurement *measurement)
{
  static const char *const verdicts[] = {
    [PS_STATUS_OK] = N_ ("Capture: passed"),
    [PS_STATUS_VIOLATED] = N_ ("Capture: failed"),
    [PS_STATUS_UNDECIDED] = N_ ("Capture: not proven"),
    [PS_STATUS_UNMEASURED] = N_ ("Capture: not proven"),
  };
  PsStatus status = measurement != NULL ? measurement->status : PS_STATUS_UNDECIDED;
  const char *text =
      measurement != NULL ? _ (verdicts[status]) : _ ("Capture: not measured since the last edit");

  ps_shell_show_verdict (GTK_WIDGET (self), status,
                         gtk_widget_get_visible (self->view_switch) ? text : NULL);
}

/* A page that is out of sight does not measure again until it is shown. */
static void
ps_sequence_page_edited_cb (PsSequencePage *self)
{
  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    ps_sequence_page_show_verdict (self, NULL);
}

static void
ps_sequence_page_show_summary (PsSequencePage *self, const PsSequence *sequence)
{
  const PsMeasurement *measurement = ps_sequence_state_get_measurement (self->state);
  gboolean measuring = measurement == NULL && gtk_widget_get_visible (self->view_switch);
  const char *waiting = ps_capture_state_is_paused (ps_sequence_state_get_capture (self->state))
                            ? _ ("The capture has not been measured since the last edit")
                            : _ ("Measuring the capture…");
  g_autoptr (PsFindings) findings = ps_findings_new ();
  double first_light_ms = ps_sequence_get_first_light_ms (sequence);
  g_autofree char *time = ps_sequence_format_ms (first_light_ms);
  g_autofree char *first_light = g_strdup_printf (_ ("First light after %s"), time);

  ps_sequence_check (sequence, findings);

  g_autofree char *summary = measurement != NULL ? ps_measurement_summarize (measurement)
                                                 : ps_summarize_plan (sequence, findings);

  ps_text_label_update (self->first_light, isnan (first_light_ms) ? sequence->title : first_light);
  gtk_widget_set_visible (self->first_light, !ps_sequence_page_shows_capture (self));
  ps_text_label_update (self->summary, measuring ? waiting : summary);
  ps_widget_set_css_class (self->summary, "error",
                           measurement != NULL
                               ? measurement->status == PS_STATUS_VIOLATED
                               : ps_findings_count (findings, PS_SEVERITY_ERROR) > 0);
  ps_widget_set_css_class (self->summary, "warning",
                           measurement != NULL && measurement->status == PS_STATUS_UNDECIDED);
  ps_text_label_update (self->note, sequence->note);
}

static void
ps_sequence_page_update (PsSequencePage *self)
{
  const PsSequence *sequence = ps_sequence_state_get_sequence (self->state);
  gboolean has_capture =
      ps_capture_state_get_measured (ps_sequence_state_get_capture (self->state)) != NULL;

  gtk_widget_set_visible (self->view_switch, has_capture);
  ps_sequence_page_show_verdict (self, has_capture ? ps_sequence_state_get_measurement (self->state)
                                                   : NULL);
  if (!has_capture)
    gtk_toggle_button_set_active (self->plan_toggle, TRUE);
  if (sequence == NULL)
    {
      gtk_stack_set_visible_child_name (
          self->stack, ps_page_get_content (PS_PAGE (self))->panel != NULL ? "empty" : "bare");
      return;
    }

  g_autofree char *section = ps_sequence_get_path (sequence);

  gtk_stack_set_visible_child_name (self->stack, "sequence");
  ps_sequence_page_show_chooser (self, sequence);
  ps_sequence_page_show_summary (self, sequence);
  gtk_widget_set_visible (GTK_WIDGET (self->form), ps_sequence_uses_pwm_frequency (sequence));
  if (ps_sequence_uses_pwm_frequency (sequence))
    ps_form_update_section (self->form, ps_page_get_document (PS_PAGE (self)), section);
}

static void
ps_sequence_page_view_changed_cb (PsSequencePage *self)
{
  PsDiagramView view = ps_sequence_canvas_get_view (self->canvas);

  gtk_toggle_button_set_active (
      view.axis == PS_AXIS_TRUE_SCALE ? self->true_scale : self->schematic, TRUE);
  gtk_toggle_button_set_active (
      self->cursors,
      ps_sequence_page_shows_capture (self)
          ? ps_capture_state_get_view (ps_sequence_state_get_capture (self->state)).has_cursors
          : view.cursor_count > 0);
}

static void
ps_sequence_page_switched_cb (PsSequencePage *self)
{
  gtk_stack_set_visible_child_name (self->views,
                                    ps_sequence_page_shows_capture (self) ? "capture" : "plan");
  ps_sequence_page_view_changed_cb (self);
  ps_sequence_page_update (self);
}

static void
ps_sequence_page_opened_cb (PsSequencePage *self)
{
  gtk_toggle_button_set_active (self->capture_toggle, TRUE);
  ps_sequence_page_view_changed_cb (self);
  gtk_widget_grab_focus (GTK_WIDGET (self->capture_view));
}

static void
ps_sequence_page_bind_capture (PsSequencePage *self, PsCaptureState *capture)
{
  ps_capture_loader_bind (self->loader, capture, self->body);
  ps_capture_view_bind (self->capture_view, capture, GTK_WIDGET (self));
  ps_capture_panel_bind (self->capture_panel, capture);
  g_signal_connect_object (capture, "opened", G_CALLBACK (ps_sequence_page_opened_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (capture, "moved", G_CALLBACK (ps_sequence_page_view_changed_cb), self,
                           G_CONNECT_SWAPPED);
}

static void
ps_sequence_page_refresh (PsPage *page)
{
  PsSequencePage *self = PS_SEQUENCE_PAGE (page);

  if (self->state == NULL)
    {
      self->state = ps_sequence_state_new (ps_page_get_document (page));
      ps_sequence_canvas_bind (self->canvas, self->state);
      ps_sequence_page_bind_capture (self, ps_sequence_state_get_capture (self->state));
      g_signal_connect_object (ps_page_get_document (page), "changed",
                               G_CALLBACK (ps_sequence_page_edited_cb), self, G_CONNECT_SWAPPED);
      ps_interval_list_bind (self->list, self->state);
      ps_attach_walk_bind (self->walk, self->state, self->canvas, self->side);
      g_signal_connect_object (self->state, "changed", G_CALLBACK (ps_sequence_page_update), self,
                               G_CONNECT_SWAPPED);
    }
  ps_sequence_state_refresh (self->state);
}

static void
ps_sequence_page_show (PsSequencePage *self, const char *id)
{
  const PsSequence *shown = ps_sequence_state_get_sequence (self->state);

  if (shown != NULL && g_str_equal (shown->id, id))
    return;
  ps_sequence_state_show (self->state, id);
  ps_sequence_canvas_zoom (self->canvas, 0);
}

static void
ps_sequence_page_reveal (PsPage *page, const char *path)
{
  PsSequencePage *self = PS_SEQUENCE_PAGE (page);
  g_auto (GStrv) parts = g_strsplit (path, ".", -1);

  if (g_strv_length (parts) < 2)
    {
      gtk_toggle_button_set_active (self->capture_toggle,
                                    gtk_widget_get_visible (self->view_switch));
      return;
    }
  gtk_toggle_button_set_active (self->plan_toggle, TRUE);
  ps_sequence_page_show (self, parts[1]);
  if (parts[2] == NULL || ps_form_reveal (self->form, path, TRUE))
    return;
  ps_sequence_state_select (self->state, (PsHighlight){ .interval = parts[2] });
  ps_interval_list_focus_selected (self->list);
}

static void
ps_sequence_page_chosen_cb (PsSequencePage *self)
{
  guint at = gtk_drop_down_get_selected (self->chooser);

  if (self->state != NULL && !self->updating && at < ps_sequence_page_get_sequences (self)->len)
    ps_sequence_page_show (self,
                           ((PsSequence *) ps_sequence_page_get_sequences (self)->pdata[at])->id);
}

static void
ps_sequence_page_axis_cb (PsSequencePage *self)
{
  PsAxisKind axis =
      gtk_toggle_button_get_active (self->true_scale) ? PS_AXIS_TRUE_SCALE : PS_AXIS_SCHEMATIC;

  if (axis != ps_sequence_canvas_get_view (self->canvas).axis)
    ps_sequence_canvas_set_axis (self->canvas, axis);
}

static void
ps_sequence_page_cursors_cb (PsSequencePage *self)
{
  gboolean shown = gtk_toggle_button_get_active (self->cursors);

  if (ps_sequence_page_shows_capture (self))
    ps_capture_view_show_cursors (self->capture_view, shown);
  else
    ps_sequence_canvas_show_cursors (self->canvas, shown);
}

static gboolean
ps_sequence_page_arrange_cb (gpointer data)
{
  PsSequencePage *self = data;
  gboolean narrow = gtk_widget_get_width (GTK_WIDGET (self)) < SIDE_BY_SIDE_WIDTH;

  self->arrange_source = 0;
  gtk_orientable_set_orientation (GTK_ORIENTABLE (self->body),
                                  narrow ? GTK_ORIENTATION_VERTICAL : GTK_ORIENTATION_HORIZONTAL);
  return G_SOURCE_REMOVE;
}

static void
ps_sequence_page_resized_cb (PsSequencePage *self)
{
  if (self->arrange_source == 0)
    self->arrange_source = g_idle_add (ps_sequence_page_arrange_cb, self);
}

static void
ps_sequence_page_zoom_action (GtkWidget *widget, const char *action, GVariant *direction)
{
  PsSequencePage *self = PS_SEQUENCE_PAGE (widget);

  if (ps_sequence_page_shows_capture (self))
    ps_capture_view_zoom (self->capture_view, g_variant_get_int32 (direction));
  else
    ps_sequence_canvas_zoom (self->canvas, g_variant_get_int32 (direction));
}

static void
ps_sequence_page_interval_action (GtkWidget *widget, const char *action, GVariant *name)
{
  PsSequenceCanvas *canvas = PS_SEQUENCE_PAGE (widget)->canvas;

  gtk_toggle_button_set_active (PS_SEQUENCE_PAGE (widget)->plan_toggle, TRUE);
  if (name != NULL)
    ps_sequence_canvas_edit_interval (canvas, g_variant_get_string (name, NULL));
  else
    ps_sequence_canvas_add_interval (canvas);
}

static void
ps_sequence_page_signal_action (GtkWidget *widget, const char *action, GVariant *unused)
{
  gtk_toggle_button_set_active (PS_SEQUENCE_PAGE (widget)->plan_toggle, TRUE);
  gtk_widget_activate_action (GTK_WIDGET (PS_SEQUENCE_PAGE (widget)->canvas), "diagram.add-signal",
                              NULL);
}

static void
ps_sequence_page_solve_action (GtkWidget *widget, const char *action, GVariant *unused)
{
  ps_solve_dialog_present (widget, PS_SEQUENCE_PAGE (widget)->state);
}

static void
ps_sequence_page_capture_action (GtkWidget *widget, const char *action, GVariant *unused)
{
  ps_capture_loader_choose_files (PS_SEQUENCE_PAGE (widget)->loader,
                                  g_str_equal (action, "sequence.add-capture"));
}

static void
ps_sequence_page_use_template (GtkWidget *widget, const char *response, gpointer template)
{
  PsSequencePage *self = PS_SEQUENCE_PAGE (widget);
  g_auto (PsSequenceDraft) draft = ps_sequence_state_begin (self->state, NULL);
  PsSequence *fresh = ps_sequence_copy (template);
  g_autofree char *id = g_strdup (fresh->id);
  g_autoptr (GError) error = NULL;

  if (!ps_sequences_put (ps_panel_get_sequences (draft.content->panel), fresh, &error)
      || !ps_panel_add_rail_signals (draft.content->panel, &error))
    {
      ps_dialog_tell (widget, _ ("Could Not Add the Sequence"), error->message);
      return;
    }
  ps_sequence_state_commit (self->state, &draft, NULL);
  ps_sequence_state_show (self->state, id);
  ps_sequence_canvas_zoom (self->canvas, 0);
  if (((const PsSequence *) template)->signals->len == 0)
    ps_sequence_page_signal_action (widget, NULL, NULL);
}

/* Without an id, the sequence is an empty one. */
static void
ps_sequence_page_template_action (GtkWidget *widget, const char *action, GVariant *id)
{
  g_autoptr (PsSequence) sample =
      id != NULL ? ps_sequence_new_from_template (
          ps_choice_parse (ps_template_choices, g_variant_get_string (id, NULL), NULL)->code)
                 : ps_sequence_new ("power", _ ("Power on and off"));
  const PsSequence *old =
      ps_sequences_find (ps_sequence_page_get_sequences (PS_SEQUENCE_PAGE (widget)), sample->id);

  if (old == NULL)
    {
      ps_sequence_page_use_template (widget, NULL, sample);
      return;
    }

  g_autofree char *body =
      id != NULL
          ? g_strdup_printf (_ ("The signals and limits of “%s” will give way to a "
                                "template's, which are not this panel's."),
                             old->title)
          : g_strdup_printf (_ ("The signals and limits of “%s” will be removed."), old->title);
  PsQuestion question = { _ ("Replace the Sequence?"),
                          body,
                          NULL,
                          { { "replace", _ ("_Replace"), ADW_RESPONSE_DESTRUCTIVE } } };

  ps_dialog_ask (widget, &question, ps_sequence_page_use_template, g_steal_pointer (&sample),
                 (GDestroyNotify) ps_sequence_free);
}

static void
ps_sequence_page_remove_action (GtkWidget *widget, const char *action, GVariant *unused)
{
  PsSequencePage *self = PS_SEQUENCE_PAGE (widget);
  g_auto (PsSequenceDraft) draft = ps_sequence_state_begin (self->state, NULL);
  g_autofree char *text =
      g_strdup_printf (_ ("Removed “%s”. Undo brings it back"), draft.sequence->title);

  g_ptr_array_remove (ps_panel_get_sequences (draft.content->panel), draft.sequence);
  ps_sequence_state_commit (self->state, &draft, NULL);
  ps_shell_toast (widget, text);
}

static void
ps_sequence_page_export_cb (GtkWidget *widget, const char *path)
{
  PsSequencePage *self = PS_SEQUENCE_PAGE (widget);
  PsDiagramFormat format = self->export_format;
  PsDiagramView plan = ps_sequence_canvas_get_view (self->canvas);

  if (ps_diagram_path_is_profile (path))
    {
      ps_dialog_tell (widget, _ ("Could Not Export the Diagram"),
                      _ ("That is a profile's name. Choose another, so that no profile is lost."));
      return;
    }
  if (format != PS_DIAGRAM_FORMAT_REPORT)
    ps_diagram_format_guess (path, &format);
  ps_sequence_export_file (widget, self->state,
                           ps_sequence_page_shows_capture (self) ? NULL : &plan, format, path);
}

static void
ps_sequence_page_export_action (GtkWidget *widget, const char *action, GVariant *id)
{
  PsSequencePage *self = PS_SEQUENCE_PAGE (widget);
  PsDiagramFormat format =
      ps_choice_parse (ps_diagram_format_choices, g_variant_get_string (id, NULL), NULL)->code;
  g_autofree char *name =
      g_strconcat (ps_panel_get_name (ps_page_get_content (PS_PAGE (self))->panel), "-",
                   ps_sequence_state_get_sequence (self->state)->id,
                   ps_diagram_format_get_extension (format), NULL);

  self->export_format = format;
  ps_dialog_save_file (widget, _ ("Export the Diagram"), name, ps_sequence_page_export_cb);
}

static void
ps_sequence_page_copy_action (GtkWidget *widget, const char *action, GVariant *unused)
{
  PsSequencePage *self = PS_SEQUENCE_PAGE (widget);
  PsDiagramView plan = ps_sequence_canvas_get_view (self->canvas);

  ps_sequence_export_clipboard (widget, self->state,
                                ps_sequence_page_shows_capture (self) ? NULL : &plan);
}

static void
ps_sequence_page_dispose (GObject *object)
{
  PsSequencePage *self = PS_SEQUENCE_PAGE (object);

  if (self->state != NULL)
    g_signal_handlers_disconnect_by_data (self->state, self);
  if (self->state != NULL)
    g_signal_handlers_disconnect_by_data (ps_sequence_state_get_capture (self->state), self);
  g_clear_object (&self->state);
  g_clear_handle_id (&self->arrange_source, g_source_remove);
  G_OBJECT_CLASS (ps_sequence_page_parent_class)->dispose (object);
}

static void
ps_sequence_page_class_init (PsSequencePageClass *klass)
{
  static const struct
  {
    const char *name;
    const char *parameter_type;
    GtkWidgetActionActivateFunc activate;
  } actions[] = {
    { "sequence.zoom", "i", ps_sequence_page_zoom_action },
    { "sequence.add-interval", NULL, ps_sequence_page_interval_action },
    { "sequence.edit-interval", "s", ps_sequence_page_interval_action },
    { "sequence.add-signal", NULL, ps_sequence_page_signal_action },
    { "sequence.solve", NULL, ps_sequence_page_solve_action },
    { "sequence.capture", NULL, ps_sequence_page_capture_action },
    { "sequence.add-capture", NULL, ps_sequence_page_capture_action },
    { "sequence.template", "s", ps_sequence_page_template_action },
    { "sequence.empty", NULL, ps_sequence_page_template_action },
    { "sequence.remove", NULL, ps_sequence_page_remove_action },
    { "sequence.export", "s", ps_sequence_page_export_action },
    { "sequence.copy", NULL, ps_sequence_page_copy_action },
  };
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ps_sequence_page_dispose;
  PS_PAGE_CLASS (klass)->refresh = ps_sequence_page_refresh;
  PS_PAGE_CLASS (klass)->reveal = ps_sequence_page_reveal;
  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    gtk_widget_class_install_action (widget_class, actions[i].name, actions[i].parameter_type,
                                     actions[i].activate);

  g_type_ensure (PS_TYPE_SEQUENCE_CANVAS);
  g_type_ensure (PS_TYPE_CAPTURE_LOADER);
  g_type_ensure (PS_TYPE_CAPTURE_PANEL);
  g_type_ensure (PS_TYPE_CAPTURE_VIEW);
  g_type_ensure (PS_TYPE_INTERVAL_LIST);
  g_type_ensure (PS_TYPE_FORM);
  g_type_ensure (PS_TYPE_ATTACH_WALK);
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-sequence-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsSequencePage, stack);
  gtk_widget_class_bind_template_child (widget_class, PsSequencePage, chooser);
  gtk_widget_class_bind_template_child (widget_class, PsSequencePage, schematic);
  gtk_widget_class_bind_template_child (widget_class, PsSequencePage, true_scale);
  gtk_widget_class_bind_template_child (widget_class, PsSequencePage, cursors);
  gtk_widget_class_bind_template_child (widget_class, PsSequencePage, menu_button);
  gtk_widget_class_bind_template_child (widget_class, PsSequencePage, walk);
  gtk_widget_class_bind_template_child (widget_class, PsSequencePage, body);
  gtk_widget_class_bind_template_child (widget_class, PsSequencePage, side);
  gtk_widget_class_bind_template_child (widget_class, PsSequencePage, views);
  gtk_widget_class_bind_template_child (widget_class, PsSequencePage, canvas);
  gtk_widget_class_bind_template_child (widget_class, PsSequencePage, capture_panel);
  gtk_widget_class_bind_template_child (widget_class, PsSequencePage, capture_view);
  gtk_widget_class_bind_template_child (widget_class, PsSequencePage, loader);
  gtk_widget_class_bind_template_child (widget_class, PsSequencePage, view_switch);
  gtk_widget_class_bind_template_child (widget_class, PsSequencePage, plan_toggle);
  gtk_widget_class_bind_template_child (widget_class, PsSequencePage, capture_toggle);
  gtk_widget_class_bind_template_child (widget_class, PsSequencePage, first_light);
  gtk_widget_class_bind_template_child (widget_class, PsSequencePage, summary);
  gtk_widget_class_bind_template_child (widget_class, PsSequencePage, note);
  gtk_widget_class_bind_template_child (widget_class, PsSequencePage, form);
  gtk_widget_class_bind_template_child (widget_class, PsSequencePage, list);
  gtk_widget_class_bind_template_callback (widget_class, ps_sequence_page_chosen_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_sequence_page_axis_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_sequence_page_cursors_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_sequence_page_view_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_sequence_page_resized_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_sequence_page_switched_cb);
}

static void
ps_sequence_page_init (PsSequencePage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  ps_drop_down_prepare (self->chooser, _ ("Sequence to show"));
  ps_widget_set_accessible_name (GTK_WIDGET (self->menu_button), _ ("Edit and Export"));
  ps_menu_button_keep_shortcuts (self->menu_button);
}
