#include "app/edid/ps-edid-page.h"

#include "app/datasheet/ps-sheet-dock.h"
#include "app/edid/ps-add-mode-dialog.h"
#include "app/edid/ps-follow-bar.h"
#include "app/edid/ps-hex-view.h"
#include "app/edid/ps-identity-dialog.h"
#include "app/edid/ps-job-view.h"
#include "app/edid/ps-mode-list.h"
#include "app/edid/ps-outline.h"
#include "app/edid/ps-section-view.h"
#include "app/widgets/ps-dialogs.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "edid/ps-edid-modes.h"
#include "edid/ps-edid-structure.h"

#include <string.h>

struct _PsEdidPage
{
  PsPage parent_instance;
  PsOutline *outline;
  GtkMenuButton *add_button;
  PsJobView *job_view;
  GtkWidget *expert_view;
  PsFollowBar *follow_bar;
  GtkStack *stack;
  PsSectionView *section_view;
  PsModeList *mode_list;
  PsHexView *hex_view;

  PsByteMap *map;
  PsJobKind job; /* PS_N_JOBS while the outline is in use */
  char *section; /* NULL while a job or all modes are shown */
  char *field;   /* the one whose bytes are marked, or NULL for the whole section's */
};

G_DEFINE_FINAL_TYPE (PsEdidPage, ps_edid_page, PS_TYPE_PAGE)

static const struct
{
  const char *name;
  PsSectionActions needs;
} section_actions[] = {
  { "edid.remove", PS_SECTION_CAN_REMOVE },   { "edid.duplicate", PS_SECTION_CAN_DUPLICATE },
  { "edid.move-up", PS_SECTION_CAN_MOVE_UP }, { "edid.move-down", PS_SECTION_CAN_MOVE_DOWN },
  { "edid.shorten", PS_SECTION_CAN_RESIZE },  { "edid.lengthen", PS_SECTION_CAN_RESIZE },
};

static void
set_string (char **target, const char *value)
{
  char *copy = g_strdup (value);

  g_free (*target);
  *target = copy;
}

/* The section at @path or, when an edit has taken that away, the nearest around it. */
static const PsSection *
ps_edid_page_find_section (PsEdidPage *self, const char *path)
{
  const PsSections *sections = ps_byte_map_get_sections (self->map);
  const PsSection *found = sections->pdata[0];

  for (guint i = 0; i < sections->len; i++)
    if (ps_path_is_within (path, ((const PsSection *) sections->pdata[i])->path))
      found = sections->pdata[i];
  return path != NULL ? found : NULL;
}

static void
ps_edid_page_mark (PsEdidPage *self, gboolean go)
{
  const PsSection *section = ps_edid_page_find_section (self, self->section);
  const PsField *field =
      self->field != NULL
          ? ps_document_find_field (ps_page_get_document (PS_PAGE (self)), self->field)
          : NULL;

  /* An outline around every row of a block would say nothing. */
  if (field != NULL)
    ps_hex_view_mark (self->hex_view, field->offset, field->length,
                      ps_edid_dup_field_mask (ps_byte_map_get_edid (self->map), field->path));
  else if (section != NULL && section->kind != PS_SECTION_BLOCK)
    ps_hex_view_mark (self->hex_view, section->offset, section->length, NULL);
  else
    ps_hex_view_mark (self->hex_view, 0, 0, NULL);

  if (go && field != NULL)
    ps_hex_view_go_to (self->hex_view, field->offset, field->length);
  else if (go && section != NULL)
    ps_hex_view_go_to (self->hex_view, section->offset, section->length);
}

static void
ps_edid_page_show_selection (PsEdidPage *self)
{
  PsDocument *document = ps_page_get_document (PS_PAGE (self));
  const PsSections *sections = ps_byte_map_get_sections (self->map);
  const PsSection *section = ps_edid_page_find_section (self, self->section);

  set_string (&self->section, section != NULL ? section->path : NULL);
  ps_outline_update (self->outline, self->map, self->job, section,
                     ps_document_get_findings (document));
  if (self->job != PS_N_JOBS)
    ps_job_view_update (self->job_view, document, self->job);
  else if (section != NULL)
    ps_section_view_update (self->section_view, document, sections, section);
  else
    ps_mode_list_update (self->mode_list, self->map);
  gtk_stack_set_visible_child (self->stack, section != NULL ? GTK_WIDGET (self->section_view)
                                                            : GTK_WIDGET (self->mode_list));
  gtk_widget_set_visible (GTK_WIDGET (self->job_view), self->job != PS_N_JOBS);
  gtk_widget_set_visible (self->expert_view, self->job == PS_N_JOBS);
  for (gsize i = 0; i < G_N_ELEMENTS (section_actions); i++)
    gtk_widget_action_set_enabled (GTK_WIDGET (self), section_actions[i].name,
                                   section != NULL
                                       && (section->actions & section_actions[i].needs));
}

static void
ps_edid_page_select (PsEdidPage *self, const char *section, const char *field, gboolean go)
{
  self->job = ps_job_kind_find (section);
  set_string (&self->section, self->job == PS_N_JOBS ? section : NULL);
  set_string (&self->field, field);
  ps_edid_page_show_selection (self);
  ps_section_view_reveal (self->section_view, self->field != NULL ? self->field : "", FALSE);
  ps_edid_page_mark (self, go);
}

static void
ps_edid_page_refresh (PsPage *page)
{
  PsEdidPage *self = PS_EDID_PAGE (page);
  const PsEdid *edid = ps_content_get_edid (ps_page_get_content (page));

  /* The window is about to hide the page. */
  if (edid == NULL)
    return;

  g_autoptr (PsByteMap) old = self->map;

  self->map = ps_byte_map_new (edid);
  ps_hex_view_update (self->hex_view, ps_page_get_document (page), self->map);
  if (self->job != PS_N_JOBS)
    ps_follow_bar_reset (self->follow_bar, ps_page_get_document (page));
  else
    ps_follow_bar_update (self->follow_bar, ps_page_get_document (page));
  ps_edid_page_show_selection (self);
  ps_edid_page_mark (self, FALSE);
}

/* A finding may name only a section, but its bytes tell which field it means. */
static const PsField *
ps_edid_page_find_flawed_field (PsEdidPage *self, const PsSection *section)
{
  const PsFindings *findings = ps_document_get_findings (ps_page_get_document (PS_PAGE (self)));

  for (guint i = 0; section != NULL && i < findings->len; i++)
    {
      const PsFinding *finding = findings->pdata[i];

      if (g_strcmp0 (finding->path, section->path) == 0 && finding->length > 0
          && finding->length < section->length)
        return ps_byte_map_get_field (self->map, finding->offset);
    }
  return NULL;
}

static void
ps_edid_page_reveal (PsPage *page, const char *path)
{
  PsEdidPage *self = PS_EDID_PAGE (page);

  if (self->map == NULL)
    return;
  if (ps_job_kind_find (path) != PS_N_JOBS)
    {
      ps_edid_page_select (self, path, NULL, FALSE);
      ps_job_view_focus (self->job_view);
      return;
    }

  const PsField *field = ps_document_find_field (ps_page_get_document (page), path);

  if (field == NULL)
    field = ps_edid_page_find_flawed_field (self, ps_edid_page_find_section (self, path));
  ps_edid_page_select (self, field != NULL ? field->section : path,
                       field != NULL ? field->path : NULL, TRUE);
  if (field != NULL)
    ps_section_view_reveal (self->section_view, field->path, TRUE);
}

static void
ps_edid_page_picked_cb (PsEdidPage *self, const char *section)
{
  ps_edid_page_select (self, section, NULL, TRUE);
}

static void
ps_edid_page_byte_cb (PsEdidPage *self, guint offset)
{
  const PsField *field = ps_byte_map_get_field (self->map, offset);
  const PsSection *section = ps_byte_map_get_section (self->map, offset);

  if (field != NULL)
    ps_edid_page_select (self, field->section, field->path, FALSE);
  else if (section != NULL)
    ps_edid_page_select (self, section->path, NULL, FALSE);
}

static void
ps_edid_page_field_cb (PsEdidPage *self, const char *path)
{
  set_string (&self->field, path);
  ps_edid_page_mark (self, TRUE);
}

static GMenu *
ps_edid_page_list_additions (PsEdidPage *self, const char *parent)
{
  g_autoptr (GArray) additions = ps_edid_list_additions (ps_byte_map_get_edid (self->map), parent);
  GMenu *menu = g_menu_new ();

  for (guint i = 0; i < additions->len; i++)
    {
      const PsAddition *addition = &g_array_index (additions, PsAddition, i);
      g_autoptr (GMenuItem) item = g_menu_item_new (addition->label, NULL);

      g_menu_item_set_action_and_target (item, "edid.add", "(ss)", parent != NULL ? parent : "",
                                         addition->id);
      g_menu_append_item (menu, item);
    }
  return menu;
}

/* What fits in the selected section comes first, then what fits around it. */
static void
ps_edid_page_build_add_menu_cb (GtkMenuButton *button, gpointer data)
{
  PsEdidPage *self = data;
  g_autoptr (GMenu) menu = g_menu_new ();
  g_autoptr (GMenu) blocks = ps_edid_page_list_additions (self, NULL);

  g_menu_append (menu, _ ("Mode…"), "edid.add-mode");
  g_menu_append_submenu (menu, _ ("Extension Block"), G_MENU_MODEL (blocks));
  for (const PsSection *section = ps_edid_page_find_section (self, self->section); section != NULL;
       section = ps_edid_page_find_section (self, section->parent))
    {
      if ((section->actions & PS_SECTION_CAN_ADD) == 0)
        continue;

      g_autoptr (GMenu) inside = ps_edid_page_list_additions (self, section->path);
      g_autofree char *label = g_strdup_printf (_ ("In %s"), section->label);

      if (g_menu_model_get_n_items (G_MENU_MODEL (inside)) == 0)
        g_menu_append (inside, _ ("There is no room"), "edid.nothing");
      g_menu_append_section (menu, label, G_MENU_MODEL (inside));
    }
  gtk_menu_button_set_menu_model (button, G_MENU_MODEL (menu));
  ps_menu_button_keep_shortcuts (button);
}

/* Carries out an action on @edid. *@path is the section to show afterwards, and may be replaced. */
static gboolean
ps_edid_page_edit (PsEdid *edid, const char *action, GVariant *parameter, const PsSection *section,
                   char **path, GError **error)
{
  const char *parent, *id;

  if (g_str_equal (action, "edid.add"))
    {
      g_variant_get (parameter, "(&s&s)", &parent, &id);
      return ps_edid_add (edid, *parent != '\0' ? parent : NULL, id, path, error);
    }
  if (g_str_equal (action, "edid.prefer-mode"))
    return ps_edid_prefer_mode (edid, g_variant_get_string (parameter, NULL), NULL, error);
  if (g_str_equal (action, "edid.remove-mode"))
    return ps_edid_remove_mode (edid, g_variant_get_string (parameter, NULL), error);

  /* The other actions are enabled only while a section is selected. */
  g_assert (section != NULL);
  if (g_str_equal (action, "edid.remove"))
    return ps_edid_remove (edid, section->path, error);
  if (g_str_equal (action, "edid.duplicate"))
    return ps_edid_duplicate (edid, section->path, path, error);
  if (g_str_equal (action, "edid.move-up"))
    return ps_edid_move (edid, section->path, section->position - 1, path, error);
  if (g_str_equal (action, "edid.move-down"))
    return ps_edid_move (edid, section->path, section->position + 1, path, error);
  return ps_edid_resize (edid, section->path,
                         section->length + (g_str_equal (action, "edid.lengthen") ? 1 : -1), error);
}

static void
ps_edid_page_edit_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsEdidPage *self = PS_EDID_PAGE (widget);
  PsDocument *document = ps_page_get_document (PS_PAGE (self));
  g_autoptr (PsContent) draft = ps_document_begin (document, NULL);
  g_autoptr (GError) error = NULL;
  g_autofree char *path = NULL;

  if (!ps_edid_page_edit (ps_content_get_edid (draft), action, parameter,
                          ps_edid_page_find_section (self, self->section), &path, &error))
    {
      ps_dialog_tell (widget, _ ("The EDID Was Not Changed"), error->message);
      return;
    }
  ps_document_commit (document, g_steal_pointer (&draft), NULL);
  if (path != NULL)
    ps_edid_page_select (self, path, NULL, TRUE);
}

static void
ps_edid_page_show_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  /* The row that holds the parameter is about to go. */
  g_autofree char *path = g_variant_dup_string (parameter, NULL);

  ps_edid_page_reveal (PS_PAGE (widget), path);
  if (PS_EDID_PAGE (widget)->field == NULL)
    gtk_widget_child_focus (GTK_WIDGET (PS_EDID_PAGE (widget)->outline), GTK_DIR_TAB_FORWARD);
}

static void
ps_edid_page_add_mode_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ps_edid_page_select (PS_EDID_PAGE (widget), NULL, NULL, FALSE);
  ps_add_mode_dialog_present (widget, ps_page_get_document (PS_PAGE (widget)));
}

static void
ps_edid_page_step_job_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  int job = (int) PS_EDID_PAGE (widget)->job, step = g_variant_get_int32 (parameter);
  int next = job == PS_N_JOBS && step > 0 ? 0 : (job + step + PS_N_JOBS) % PS_N_JOBS;

  ps_edid_page_reveal (PS_PAGE (widget), ps_jobs[next].path);
}

/* They work wherever the focus is, and before a scrolled window takes the keys. */
static void
ps_edid_page_add_job_keys (PsEdidPage *self)
{
  GtkShortcutController *keys =
      g_object_new (GTK_TYPE_SHORTCUT_CONTROLLER, "propagation-phase", GTK_PHASE_CAPTURE, "scope",
                    GTK_SHORTCUT_SCOPE_GLOBAL, NULL);

  for (int step = -1; step <= 1; step += 2)
    gtk_shortcut_controller_add_shortcut (
        keys, gtk_shortcut_new_with_arguments (
                  gtk_keyval_trigger_new (step > 0 ? GDK_KEY_Page_Down : GDK_KEY_Page_Up,
                                          GDK_CONTROL_MASK),
                  gtk_named_action_new ("edid.step-job"), "i", step));
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (keys));
}

static void
ps_edid_page_copy_identity_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ps_identity_dialog_present (PS_PAGE (widget));
}

static void
ps_edid_page_finalize (GObject *object)
{
  PsEdidPage *self = PS_EDID_PAGE (object);

  g_clear_pointer (&self->map, ps_byte_map_free);
  g_free (self->section);
  g_free (self->field);
  G_OBJECT_CLASS (ps_edid_page_parent_class)->finalize (object);
}

static void
ps_edid_page_class_init (PsEdidPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ps_edid_page_finalize;
  PS_PAGE_CLASS (klass)->refresh = ps_edid_page_refresh;
  PS_PAGE_CLASS (klass)->reveal = ps_edid_page_reveal;

  for (gsize i = 0; i < G_N_ELEMENTS (section_actions); i++)
    gtk_widget_class_install_action (widget_class, section_actions[i].name, NULL,
                                     ps_edid_page_edit_cb);
  gtk_widget_class_install_action (widget_class, "edid.add", "(ss)", ps_edid_page_edit_cb);
  gtk_widget_class_install_action (widget_class, "edid.prefer-mode", "s", ps_edid_page_edit_cb);
  gtk_widget_class_install_action (widget_class, "edid.remove-mode", "s", ps_edid_page_edit_cb);
  gtk_widget_class_install_action (widget_class, "edid.show", "s", ps_edid_page_show_cb);
  gtk_widget_class_install_action (widget_class, "edid.step-job", "i", ps_edid_page_step_job_cb);
  gtk_widget_class_install_action (widget_class, "edid.add-mode", NULL, ps_edid_page_add_mode_cb);
  gtk_widget_class_install_action (widget_class, "edid.copy-identity", NULL,
                                   ps_edid_page_copy_identity_cb);

  g_type_ensure (PS_TYPE_OUTLINE);
  g_type_ensure (PS_TYPE_JOB_VIEW);
  g_type_ensure (PS_TYPE_FOLLOW_BAR);
  g_type_ensure (PS_TYPE_SECTION_VIEW);
  g_type_ensure (PS_TYPE_MODE_LIST);
  g_type_ensure (PS_TYPE_HEX_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-edid-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsEdidPage, outline);
  gtk_widget_class_bind_template_child (widget_class, PsEdidPage, add_button);
  gtk_widget_class_bind_template_child (widget_class, PsEdidPage, job_view);
  gtk_widget_class_bind_template_child (widget_class, PsEdidPage, expert_view);
  gtk_widget_class_bind_template_child (widget_class, PsEdidPage, follow_bar);
  gtk_widget_class_bind_template_child (widget_class, PsEdidPage, stack);
  gtk_widget_class_bind_template_child (widget_class, PsEdidPage, section_view);
  gtk_widget_class_bind_template_child (widget_class, PsEdidPage, mode_list);
  gtk_widget_class_bind_template_child (widget_class, PsEdidPage, hex_view);
  gtk_widget_class_bind_template_callback (widget_class, ps_edid_page_picked_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_edid_page_byte_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_edid_page_field_cb);
}

static void
ps_edid_page_init (PsEdidPage *self)
{
  self->job = PS_JOB_MODES;
  gtk_widget_init_template (GTK_WIDGET (self));
  ps_edid_page_add_job_keys (self);
  ps_sheet_dock_make_way (GTK_WIDGET (self->hex_view));
  ps_widget_set_accessible_name (GTK_WIDGET (self->add_button), _ ("Add"));
  gtk_menu_button_set_create_popup_func (self->add_button, ps_edid_page_build_add_menu_cb, self,
                                         NULL);
}
