#include "app/widgets/ps-form.h"

#include "app/widgets/ps-field-editor.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"

#include <string.h>

/* A heading and the rows under it. */
typedef struct
{
  GtkWidget *box;
  GtkWidget *columns; /* "Min Typ Max" */
  GtkListBox *list;
  GtkWidget *expander; /* only the group of tags, lengths and checksums has one */
  int wanted_rows;
} Group;

struct _PsForm
{
  GtkBox parent_instance;
  GHashTable *groups; /* section and heading to Group */
  GHashTable *rows;   /* the first field's path to PsFieldRow */
  GtkWidget *marked;  /* weak */
};

G_DEFINE_FINAL_TYPE (PsForm, ps_form, GTK_TYPE_BOX)

static guint field_focused_signal;

static gboolean
ps_form_starts_triple (const PsFields *fields, guint index)
{
  static const char *const suffixes[] = { ".min", ".typ", ".max" };
  const char *first = ((const PsField *) fields->pdata[index])->path;

  for (guint i = 0; i < G_N_ELEMENTS (suffixes); i++)
    {
      const PsField *field = index + i < fields->len ? fields->pdata[index + i] : NULL;

      if (field == NULL || !g_str_has_suffix (field->path, suffixes[i])
          || strncmp (field->path, first, strlen (first) - strlen ("min")) != 0)
        return FALSE;
    }
  return TRUE;
}

static void
ps_form_pick (GArray *picked, const PsFields *fields, const char *section)
{
  for (guint i = 0; i < fields->len;)
    {
      PsRowFields row = { .count = ps_form_starts_triple (fields, i) ? 3 : 1 };

      for (guint part = 0; part < row.count; part++)
        row.fields[part] = fields->pdata[i++];
      if (g_strcmp0 (row.fields[0]->section, section) == 0)
        g_array_append_val (picked, row);
    }
}

static GtkWidget *
ps_form_build_columns (void)
{
  static const char *const names[] = { N_ ("Min"), N_ ("Typ"), N_ ("Max") };
  GtkWidget *columns = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);

  gtk_widget_add_css_class (columns, "columns");
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    gtk_box_append (GTK_BOX (columns),
                    g_object_new (GTK_TYPE_LABEL, "label", _ (names[i]), "xalign", 1.0, NULL));
  return columns;
}

static const char *
ps_form_get_heading (const PsField *field)
{
  if (field->group != NULL)
    return field->group;
  for (const PsChoice *section = ps_fact_sections; section->id != NULL; section++)
    if (g_strcmp0 (section->id, field->section) == 0)
      return _ (section->label);
  return "";
}

static gboolean
ps_form_is_structure (const PsField *field)
{
  return g_strcmp0 (field->group, _ ("Structure")) == 0;
}

static int
ps_form_compare_structure_last (gconstpointer a, gconstpointer b)
{
  return ps_form_is_structure (((const PsRowFields *) a)->fields[0])
         - ps_form_is_structure (((const PsRowFields *) b)->fields[0]);
}

static Group *
ps_form_ensure_group (PsForm *self, const PsField *field)
{
  const char *title = ps_form_get_heading (field);
  g_autofree char *key = g_strdup_printf ("%s\n%s", field->section, title);
  Group *group = g_hash_table_lookup (self->groups, key);

  if (group != NULL)
    return group;

  gboolean folded = ps_form_is_structure (field);
  GtkWidget *header = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *heading = ps_text_label_new (title, "heading");

  group = g_new0 (Group, 1);
  group->box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6);
  group->columns = ps_form_build_columns ();
  group->list = GTK_LIST_BOX (ps_boxed_list_new ());
  ps_widget_set_accessible_name (GTK_WIDGET (group->list), title);
  gtk_widget_set_hexpand (heading, TRUE);
  gtk_widget_set_visible (group->columns, FALSE);
  gtk_widget_set_visible (header, *title != '\0');
  gtk_box_append (GTK_BOX (header), heading);
  gtk_box_append (GTK_BOX (header), group->columns);
  if (folded)
    {
      group->expander = g_object_new (GTK_TYPE_EXPANDER, "label-widget", header, NULL);
      ps_widget_set_accessible_name (group->expander, title);
      /* The list stays in the form while it is closed, so that its rows can be found. */
      g_object_bind_property (group->expander, "expanded", group->list, "visible",
                              G_BINDING_SYNC_CREATE);
    }
  gtk_box_append (GTK_BOX (group->box), folded ? group->expander : header);
  gtk_box_append (GTK_BOX (group->box), GTK_WIDGET (group->list));
  gtk_box_append (GTK_BOX (self), group->box);
  g_hash_table_insert (self->groups, g_steal_pointer (&key), group);
  return group;
}

static void
ps_form_focus_cb (GtkWidget *row, GParamSpec *pspec, GtkEventControllerFocus *focus)
{
  GtkWidget *form = gtk_widget_get_ancestor (row, PS_TYPE_FORM);

  if (form == NULL || !gtk_event_controller_focus_contains_focus (focus))
    return;

  g_autofree char *path = g_strdup (gtk_widget_get_name (row));

  g_signal_emit (form, field_focused_signal, 0, path);
}

static PsFieldRow *
ps_form_build_row (PsDocument *document, const PsRowFields *fields)
{
  PsFieldRow *row = ps_field_row_new (document, fields);
  GtkEventController *focus = gtk_event_controller_focus_new ();

  gtk_widget_set_name (GTK_WIDGET (row), fields->fields[0]->path);
  g_signal_connect_swapped (focus, "notify::contains-focus", G_CALLBACK (ps_form_focus_cb), row);
  gtk_widget_add_controller (GTK_WIDGET (row), focus);
  return row;
}

/* Whatever no field claimed has been pushed to the end of its list. */
static gboolean
ps_form_trim_group_cb (gpointer key, gpointer value, gpointer data)
{
  Group *group = value;
  GtkListBoxRow *row = NULL;

  while ((row = gtk_list_box_get_row_at_index (group->list, group->wanted_rows)) != NULL)
    gtk_list_box_remove (group->list, GTK_WIDGET (row));
  if (group->wanted_rows == 0)
    {
      gtk_box_remove (data, group->box);
      return TRUE;
    }
  group->wanted_rows = 0;
  return FALSE;
}

static void
ps_form_show (PsForm *self, PsDocument *document, const GArray *picked)
{
  g_autoptr (GHashTable) old_rows = self->rows;
  GtkWidget *previous = NULL;

  self->rows = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_object_unref);
  for (guint i = 0; i < picked->len; i++)
    {
      const PsRowFields *fields = &g_array_index (picked, PsRowFields, i);
      Group *group = ps_form_ensure_group (self, fields->fields[0]);
      PsFieldRow *row = g_hash_table_lookup (old_rows, fields->fields[0]->path);

      if (group->wanted_rows == 0)
        {
          if (gtk_widget_get_prev_sibling (group->box) != previous)
            gtk_box_reorder_child_after (GTK_BOX (self), group->box, previous);
          previous = group->box;
        }

      if (row != NULL && gtk_widget_get_parent (GTK_WIDGET (row)) == GTK_WIDGET (group->list)
          && ps_field_row_suits (row, fields))
        while (gtk_list_box_row_get_index (GTK_LIST_BOX_ROW (row)) > group->wanted_rows)
          gtk_list_box_remove (group->list, GTK_WIDGET (gtk_list_box_get_row_at_index (
                                                group->list, group->wanted_rows)));
      else
        {
          row = ps_form_build_row (document, fields);
          gtk_list_box_insert (group->list, GTK_WIDGET (row), group->wanted_rows);
        }

      group->wanted_rows++;
      if (fields->count > 1)
        {
          gtk_widget_set_visible (group->columns, TRUE);
          gtk_widget_add_css_class (GTK_WIDGET (group->list), "with-columns");
        }
      ps_field_row_update (row, fields);
      g_hash_table_insert (self->rows, g_strdup (fields->fields[0]->path), g_object_ref (row));
    }
  g_hash_table_foreach_remove (self->groups, ps_form_trim_group_cb, self);
}

void
ps_form_update_sections (PsForm *self, PsDocument *document, const char *const *sections)
{
  g_autoptr (GArray) picked = g_array_new (FALSE, FALSE, sizeof (PsRowFields));

  for (; *sections != NULL; sections++)
    ps_form_pick (picked, ps_document_get_fields (document), *sections);
  g_array_sort (picked, ps_form_compare_structure_last);
  ps_form_show (self, document, picked);
}

void
ps_form_update_section (PsForm *self, PsDocument *document, const char *section)
{
  ps_form_update_sections (self, document, (const char *const[]){ section, NULL });
}

static gboolean
ps_form_row_holds_cb (gpointer key, gpointer row, gpointer path)
{
  return ps_field_row_find_editor (row, path) != NULL;
}

PsFieldRow *
ps_form_find_row (PsForm *self, const char *path)
{
  g_autofree char *wanted = g_strdup (path);

  return g_hash_table_find (self->rows, ps_form_row_holds_cb, wanted);
}

static void
ps_form_unfold_cb (gpointer key, gpointer value, gpointer row)
{
  const Group *group = value;

  if (group->expander != NULL && gtk_widget_is_ancestor (row, group->box))
    gtk_expander_set_expanded (GTK_EXPANDER (group->expander), TRUE);
}

gboolean
ps_form_reveal (PsForm *self, const char *path, gboolean focus)
{
  PsFieldRow *row = ps_form_find_row (self, path);

  if (self->marked != NULL)
    gtk_widget_remove_css_class (self->marked, "marked");
  g_set_weak_pointer (&self->marked, GTK_WIDGET (row));
  if (row == NULL)
    return FALSE;

  g_hash_table_foreach (self->groups, ps_form_unfold_cb, row);
  gtk_widget_add_css_class (GTK_WIDGET (row), "marked");
  ps_widget_scroll_into_view (GTK_WIDGET (row));
  if (focus)
    gtk_widget_grab_focus (ps_field_row_find_editor (row, path));
  return TRUE;
}

static void
ps_form_finalize (GObject *object)
{
  PsForm *self = PS_FORM (object);

  g_clear_weak_pointer (&self->marked);
  g_hash_table_unref (self->groups);
  g_hash_table_unref (self->rows);
  G_OBJECT_CLASS (ps_form_parent_class)->finalize (object);
}

static void
ps_form_class_init (PsFormClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ps_form_finalize;
  field_focused_signal = g_signal_new ("field-focused", PS_TYPE_FORM, G_SIGNAL_RUN_LAST, 0, NULL,
                                       NULL, NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
ps_form_init (PsForm *self)
{
  self->groups = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  self->rows = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_object_unref);
  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 18, NULL);
}
