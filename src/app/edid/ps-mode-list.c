#include "app/edid/ps-mode-list.h"

#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "edid/ps-edid-modes.h"

/* 256 blocks can offer thousands of modes, and each row costs time on every edit. */
#define ROWS_AT_ONCE 100

struct _PsModeList
{
  AdwBin parent_instance;
  GtkWidget *subtitle;
  GtkListBox *list;
  GtkWidget *more_button;
  PsByteMap *map;
  guint row_limit;
};

G_DEFINE_FINAL_TYPE (PsModeList, ps_mode_list, ADW_TYPE_BIN)

static int
ps_mode_list_compare (gconstpointer a, gconstpointer b)
{
  const PsEdidMode *first = *(PsEdidMode *const *) a, *second = *(PsEdidMode *const *) b;
  double larger = (double) second->mode.h_active * second->mode.v_active
                  - (double) first->mode.h_active * first->mode.v_active;
  double faster = ps_mode_get_refresh_hz (&second->mode) - ps_mode_get_refresh_hz (&first->mode);
  double order = larger != 0 ? larger : faster;

  if (first->preferred != second->preferred)
    return first->preferred ? -1 : 1;
  return (order > 0) - (order < 0);
}

static char *
ps_mode_list_describe_place (PsModeList *self, const PsEdidMode *mode)
{
  const PsSection *block = ps_byte_map_get_block (self->map, mode->offset);
  g_autofree char *source = ps_edid_mode_describe_source (mode);
  GString *text = g_string_new (source);

  if (block != NULL)
    g_string_append_printf (text, " · %s", block->label);
  if (mode->mode.pixel_clock_khz != 0)
    {
      g_autofree char *clock =
          ps_quantity_format (mode->mode.pixel_clock_khz / 1000.0, PS_UNIT_MHZ, 3);

      g_string_append_printf (text, " · %s", clock);
    }
  if (mode->native)
    g_string_append_printf (text, " · %s", _ ("native"));
  if (mode->surplus)
    g_string_append_printf (text, " · %s", _ ("in a surplus block, which no host reads"));
  if (mode->only_420)
    g_string_append_printf (text, " · %s", _ ("4:2:0 only"));
  return g_string_free (text, FALSE);
}

static void
ps_mode_list_bind (GtkWidget *widget, const char *action, const char *path)
{
  gtk_actionable_set_action_target (GTK_ACTIONABLE (widget), "s", path);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (widget), action);
}

static GtkWidget *
ps_mode_list_new_row (PsModeList *self, const PsEdidMode *mode)
{
  gboolean known = mode->mode.h_active != 0;
  g_autofree char *title = known ? ps_mode_describe (&mode->mode) : g_strdup (_ ("Unknown mode"));
  g_autofree char *place = ps_mode_list_describe_place (self, mode);
  g_autofree char *prefer_name = g_strdup_printf (_ ("Make %s Preferred"), title);
  g_autofree char *remove_name = g_strdup_printf (_ ("Remove %s"), title);
  GtkWidget *row = ps_text_row_new (title, place);
  GtkWidget *remove = ps_icon_button_new ("user-trash-symbolic", remove_name);

  if (mode->preferred)
    adw_action_row_add_suffix (
        ADW_ACTION_ROW (row),
        g_object_new (GTK_TYPE_LABEL, "label", _ ("Preferred"), "css-classes",
                      (const char *[]){ "accent", "caption-heading", NULL }, NULL));
  else if (known)
    {
      GtkWidget *prefer = ps_icon_button_new ("non-starred-symbolic", prefer_name);

      ps_mode_list_bind (prefer, "edid.prefer-mode", mode->path);
      adw_action_row_add_suffix (ADW_ACTION_ROW (row), prefer);
    }
  ps_mode_list_bind (remove, "edid.remove-mode", mode->path);
  adw_action_row_add_suffix (ADW_ACTION_ROW (row), remove);
  gtk_list_box_row_set_activatable (GTK_LIST_BOX_ROW (row), TRUE);
  ps_mode_list_bind (row, "edid.show", mode->path);
  return row;
}

void
ps_mode_list_update (PsModeList *self, PsByteMap *map)
{
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (ps_byte_map_get_edid (map));
  g_autofree char *subtitle = g_strdup_printf (
      ngettext ("The EDID offers %u mode", "The EDID offers %u modes", modes->len), modes->len);
  GtkWidget *focused = gtk_widget_get_focus_child (GTK_WIDGET (self->list));
  int focused_index =
      focused != NULL ? gtk_list_box_row_get_index (GTK_LIST_BOX_ROW (focused)) : -1;
  guint count = MIN (modes->len, self->row_limit);

  self->map = map;
  g_ptr_array_sort (modes, ps_mode_list_compare);
  ps_text_label_update (self->subtitle, subtitle);
  ps_widget_remove_children (GTK_WIDGET (self->list));
  for (guint i = 0; i < count; i++)
    gtk_list_box_append (self->list, ps_mode_list_new_row (self, modes->pdata[i]));
  gtk_widget_set_visible (GTK_WIDGET (self->list), count > 0);
  gtk_widget_set_visible (self->more_button, count < modes->len);
  if (focused_index >= 0 && count > 0)
    gtk_widget_grab_focus (GTK_WIDGET (
        gtk_list_box_get_row_at_index (self->list, MIN (focused_index, (int) count - 1))));
}

static void
ps_mode_list_more_cb (PsModeList *self)
{
  self->row_limit += ROWS_AT_ONCE;
  ps_mode_list_update (self, self->map);
}

static void
ps_mode_list_class_init (PsModeListClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-mode-list.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsModeList, subtitle);
  gtk_widget_class_bind_template_child (widget_class, PsModeList, list);
  gtk_widget_class_bind_template_child (widget_class, PsModeList, more_button);
  gtk_widget_class_bind_template_callback (widget_class, ps_mode_list_more_cb);
}

static void
ps_mode_list_init (PsModeList *self)
{
  self->row_limit = ROWS_AT_ONCE;
  gtk_widget_init_template (GTK_WIDGET (self));
}
