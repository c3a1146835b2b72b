#include "app/panel/ps-rail-list.h"

#include "app/panel/ps-limit-view.h"
#include "app/ps-shell.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "panel/ps-rail.h"

struct _PsRailList
{
  GtkBox parent_instance;
  PsDocument *document; /* the page's */
  GtkWidget *list;
  GtkEditable *name;
  GtkEditable *voltage;
  GtkWidget *refusal;
};

G_DEFINE_FINAL_TYPE (PsRailList, ps_rail_list, GTK_TYPE_BOX)

static void
ps_rail_list_add_cb (PsRailList *self)
{
  g_autoptr (PsContent) draft = ps_document_begin (self->document, NULL);
  g_autoptr (GError) error = NULL;
  g_autofree char *id = ps_panel_enter_rail (draft->panel, gtk_editable_get_text (self->name),
                                             gtk_editable_get_text (self->voltage), &error);

  if (id == NULL)
    {
      ps_text_label_update (self->refusal, error->message);
      return;
    }
  gtk_editable_set_text (self->name, "");
  gtk_editable_set_text (self->voltage, "");
  ps_document_commit (self->document, g_steal_pointer (&draft), NULL);
  gtk_widget_grab_focus (GTK_WIDGET (self->name));
}

static void
ps_rail_list_remove_cb (GtkWidget *button, PsRailList *self)
{
  PsContent *draft = ps_document_begin (self->document, NULL);

  ps_panel_remove_rail (draft->panel, gtk_widget_get_name (button));
  gtk_widget_grab_focus (GTK_WIDGET (self->name));
  ps_document_commit (self->document, draft, NULL);
}

static void
ps_rail_list_activated_cb (GtkListBox *list, GtkWidget *row)
{
  ps_shell_go_to (row, gtk_widget_get_name (row));
}

static char *
ps_rail_describe (const PsRail *rail, const GPtrArray *rails, const PsPanel *panel)
{
  const GPtrArray *connectors = ps_panel_get_connectors (panel);
  g_autofree char *voltage = ps_rail_format_voltage (rail);
  g_autoptr (GString) pins = g_string_new (NULL);
  guint count = 0;

  for (guint i = 0; i < connectors->len; i++)
    {
      const PsConnector *connector = connectors->pdata[i];

      for (guint number = 1; number <= connector->pins->len; number++)
        if (ps_rails_find_for_pin (rails, ps_connector_get_pin (connector, number)) == rail)
          g_string_append_printf (pins, "%s%u", count++ > 0 ? ", " : "", number);
    }
  return count > 0 ? g_strdup_printf (ngettext ("%s, on pin %s", "%s, on pins %s", count), voltage,
                                      pins->str)
                   : g_steal_pointer (&voltage);
}

static GtkWidget *
ps_rail_list_build_row (PsRailList *self, const PsRail *rail, const char *description)
{
  GtkWidget *row = ps_text_row_new (rail->name, description);
  PsLimitView *bar = g_object_new (PS_TYPE_LIMIT_VIEW, "width-request", 360, "hexpand", FALSE,
                                   "valign", GTK_ALIGN_CENTER, NULL);
  g_autofree char *path = ps_rail_get_path (rail, "voltage_v.min");
  g_autofree char *name = g_strdup_printf (_ ("Remove %s"), rail->name);
  GtkWidget *remove = ps_icon_button_new ("user-trash-symbolic", name);

  ps_limit_view_update (bar, rail->voltage_v, rail->voltage_v.typ, PS_UNIT_V);
  gtk_widget_set_name (row, path);
  gtk_list_box_row_set_activatable (GTK_LIST_BOX_ROW (row), TRUE);
  gtk_widget_set_name (remove, rail->id);
  gtk_widget_set_valign (remove, GTK_ALIGN_CENTER);
  gtk_widget_set_sensitive (remove, !ps_rail_is_main (rail));
  g_signal_connect (remove, "clicked", G_CALLBACK (ps_rail_list_remove_cb), self);
  adw_action_row_add_suffix (ADW_ACTION_ROW (row), GTK_WIDGET (bar));
  adw_action_row_add_suffix (ADW_ACTION_ROW (row), remove);
  return row;
}

gboolean
ps_rail_list_has_rows (const PsPanel *panel)
{
  g_autoptr (GPtrArray) rails = ps_panel_list_rails (panel);

  return rails->len > 1 || ps_panel_has (panel, PS_FACT_VDD_NAME)
         || !ps_rail_is_main (rails->pdata[0]);
}

void
ps_rail_list_update (PsRailList *self, PsDocument *document)
{
  const PsPanel *panel = ps_document_get_content (document)->panel;
  g_autoptr (GPtrArray) rails = ps_panel_list_rails (panel);
  gboolean listed = ps_rail_list_has_rows (panel);

  self->document = document;
  ps_text_label_update (self->refusal, NULL);
  ps_widget_remove_children (self->list);
  gtk_widget_set_visible (self->list, listed);
  gtk_entry_set_placeholder_text (GTK_ENTRY (self->name),
                                  ps_panel_lacks_first_rail (panel)
                                      ? _ ("The logic supply first, such as VDD")
                                      : _ ("Another rail, such as VGH"));
  for (guint i = 0; listed && i < rails->len; i++)
    {
      g_autofree char *description = ps_rail_describe (rails->pdata[i], rails, panel);

      gtk_list_box_append (GTK_LIST_BOX (self->list),
                           ps_rail_list_build_row (self, rails->pdata[i], description));
    }
}

static GtkEditable *
ps_rail_list_add_entry (PsRailList *self, GtkWidget *line, const char *name,
                        const char *placeholder)
{
  GtkWidget *entry =
      g_object_new (GTK_TYPE_ENTRY, "hexpand", TRUE, "placeholder-text", placeholder, NULL);

  ps_widget_set_accessible_name (entry, name);
  g_signal_connect_swapped (entry, "activate", G_CALLBACK (ps_rail_list_add_cb), self);
  gtk_box_append (GTK_BOX (line), entry);
  return GTK_EDITABLE (entry);
}

static void
ps_rail_list_class_init (PsRailListClass *klass)
{
}

static void
ps_rail_list_init (PsRailList *self)
{
  GtkWidget *line = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *add = gtk_button_new_with_mnemonic (_ ("Add _Rail"));

  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6, NULL);
  self->list = ps_boxed_list_new ();
  self->name = ps_rail_list_add_entry (self, line, _ ("Name of the new rail"), NULL);
  self->voltage = ps_rail_list_add_entry (self, line, _ ("Voltage of the new rail"),
                                          _ ("Volts: typical, or min typ max"));
  self->refusal = ps_text_label_new (NULL, "error");
  ps_widget_set_accessible_name (self->list, _ ("Rails"));
  g_signal_connect (self->list, "row-activated", G_CALLBACK (ps_rail_list_activated_cb), NULL);
  g_signal_connect_swapped (add, "clicked", G_CALLBACK (ps_rail_list_add_cb), self);
  gtk_box_append (GTK_BOX (line), add);
  gtk_box_append (GTK_BOX (self), ps_text_label_new (_ ("Rails"), "heading"));
  gtk_box_append (GTK_BOX (self), self->list);
  gtk_box_append (GTK_BOX (self), line);
  gtk_box_append (GTK_BOX (self), self->refusal);
}
