#include "app/program/ps-adapter-chooser.h"

#include "app/widgets/ps-dialogs.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "core/ps-task.h"
#include "device/sim/ps-virtual-adapter.h"
#include "device/usb/ps-usb.h"

/* Slow enough to watch, and to cancel. */
#define SIMULATED_SPEED ",speed=10"

struct _PsAdapterChooser
{
  GtkBox parent_instance;

  GtkWidget *list;
  GtkCheckButton *group; /* never shown; it makes even a lone button a radio button */
  GtkWidget *hint;
  GtkWidget *chip_row;
  GtkDropDown *chip;
  GtkWidget *simulation;
  GtkWidget *protect_row;
  GtkSwitch *protect;
  GtkWidget *swap_row;

  PsUsbWatch *watch;
  guint listings;      /* started so far; only the last one counts */
  GPtrArray *adapters; /* one for each row, the simulation last; NULL until listed */
  char *image_path;    /* of the simulation */
  char *selected;      /* a spec; it outlasts an unplugged adapter */
  gboolean picked;     /* by the user */
  gboolean wants_hardware;
};

G_DEFINE_FINAL_TYPE (PsAdapterChooser, ps_adapter_chooser, GTK_TYPE_BOX)

static guint changed_signal;

const PsAdapterInfo *
ps_adapter_chooser_get_adapter (PsAdapterChooser *self)
{
  for (guint i = 0; self->adapters != NULL && i < self->adapters->len; i++)
    {
      const PsAdapterInfo *info = self->adapters->pdata[i];

      if (info->problem == NULL && g_strcmp0 (info->spec, self->selected) == 0)
        return info;
    }
  return NULL;
}

static void
ps_adapter_chooser_make_folder (PsAdapterChooser *self)
{
  g_autofree char *folder = g_path_get_dirname (self->image_path);

  /* Using the image reports a failure. */
  ps_file_make_folder (folder, NULL);
}

PsDeviceJob *
ps_adapter_chooser_new_job (PsAdapterChooser *self, PsDeviceJobKind kind)
{
  gsize count = 0;
  guint chip = gtk_drop_down_get_selected (self->chip);
  PsDeviceJob *job = ps_device_job_new (kind, ps_adapter_chooser_get_adapter (self),
                                        chip > 0 ? &ps_chips (&count)[chip - 1] : NULL);

  if (job->adapter->kind == PS_ADAPTER_VIRTUAL)
    {
      g_free (job->adapter->spec);
      job->adapter->spec =
          g_strconcat (PS_VIRTUAL_PREFIX, self->image_path, SIMULATED_SPEED,
                       gtk_switch_get_active (self->protect) ? ",protect=silent" : "", NULL);
      ps_adapter_chooser_make_folder (self);
    }
  return job;
}

static void
ps_adapter_chooser_announce (PsAdapterChooser *self)
{
  const PsAdapterInfo *info = ps_adapter_chooser_get_adapter (self);

  gtk_widget_set_visible (self->simulation, info != NULL && info->kind == PS_ADAPTER_VIRTUAL);
  g_signal_emit (self, changed_signal, 0);
}

static void
ps_adapter_chooser_toggled_cb (PsAdapterChooser *self, GtkCheckButton *radio)
{
  GtkWidget *row = gtk_widget_get_ancestor (GTK_WIDGET (radio), GTK_TYPE_LIST_BOX_ROW);

  if (!gtk_check_button_get_active (radio))
    return;

  const PsAdapterInfo *info =
      self->adapters->pdata[gtk_list_box_row_get_index (GTK_LIST_BOX_ROW (row))];

  g_free (self->selected);
  self->selected = g_strdup (info->spec);
  self->picked = TRUE;
  ps_adapter_chooser_announce (self);
}

static char *
describe_place (const PsAdapterInfo *info)
{
  if (info->problem != NULL)
    return g_strdup (info->problem->message);
  if (info->kind == PS_ADAPTER_VIRTUAL)
    return g_strdup (_ ("A simulation: try everything with no hardware"));
  if (info->caution != NULL)
    return g_strdup_printf (_ ("%s: %s"), info->location, info->caution);
  if (info->kind == PS_ADAPTER_I2C_DEV)
    return g_strdup_printf (info->is_display ? _ ("A display connector of this computer, %s")
                                             : _ ("%s, not known to lead to a display"),
                            info->location);
  if (info->only_when_picked)
    return g_strdup_printf (_ ("USB port %s. It may be a serial or JTAG board, so it is used only "
                               "if you pick it"),
                            info->location);
  if (info->serial != NULL)
    return g_strdup_printf (_ ("USB port %s, serial %s"), info->location, info->serial);
  return g_strdup_printf (_ ("USB port %s"), info->location);
}

static void
ps_adapter_chooser_add_row (PsAdapterChooser *self, const PsAdapterInfo *info)
{
  g_autofree char *place = describe_place (info);
  GtkWidget *row = ps_text_row_new (info->name, place);
  GtkWidget *prefix = info->problem != NULL ? gtk_image_new () : gtk_check_button_new ();

  adw_action_row_add_prefix (ADW_ACTION_ROW (row), prefix);
  gtk_list_box_append (GTK_LIST_BOX (self->list), row);
  if (info->problem != NULL)
    {
      ps_image_show_severity (GTK_IMAGE (prefix), PS_SEVERITY_WARNING);
      return;
    }

  if (info->caution != NULL)
    {
      GtkWidget *sign = gtk_image_new ();

      ps_image_show_severity (GTK_IMAGE (sign), PS_SEVERITY_WARNING);
      adw_action_row_add_suffix (ADW_ACTION_ROW (row), sign);
    }
  gtk_widget_set_valign (prefix, GTK_ALIGN_CENTER);
  ps_widget_set_accessible_name (prefix, info->name);
  adw_action_row_set_activatable_widget (ADW_ACTION_ROW (row), prefix);
  gtk_check_button_set_group (GTK_CHECK_BUTTON (prefix), self->group);
  gtk_check_button_set_active (GTK_CHECK_BUTTON (prefix),
                               info == ps_adapter_chooser_get_adapter (self));
  g_signal_connect_swapped (prefix, "toggled", G_CALLBACK (ps_adapter_chooser_toggled_cb), self);
}

/* The only ready USB adapter is selected by itself. The simulation never takes the place of one,
 * so that nobody programs it by mistake. Returns how many USB adapters there are. */
static guint
ps_adapter_chooser_choose (PsAdapterChooser *self)
{
  const PsAdapterInfo *choice = NULL;
  guint ready = 0;
  guint attached = 0;

  for (guint i = 0; i < self->adapters->len; i++)
    {
      const PsAdapterInfo *info = self->adapters->pdata[i];

      attached += ps_adapter_kind_is_usb (info->kind);
      if (ps_adapter_kind_is_usb (info->kind) && info->problem == NULL && !info->only_when_picked)
        choice = ready++ == 0 ? info : NULL;
    }
  self->wants_hardware |= attached > 0;
  if (!self->wants_hardware)
    choice = self->adapters->pdata[self->adapters->len - 1];

  const PsAdapterInfo *current = ps_adapter_chooser_get_adapter (self);

  if (!self->picked && (current == NULL || current->kind == PS_ADAPTER_VIRTUAL))
    {
      g_free (self->selected);
      self->selected = choice != NULL ? g_strdup (choice->spec) : NULL;
    }
  return attached;
}

static void
ps_adapter_chooser_show (PsAdapterChooser *self, GPtrArray *adapters)
{
  const PsAdapterInfo *old = ps_adapter_chooser_get_adapter (self);
  g_autofree char *old_spec = old != NULL ? g_strdup (old->spec) : NULL;
  gboolean first = self->adapters == NULL;

  for (guint i = adapters->len; i-- > 0;)
    if (g_error_matches (((PsAdapterInfo *) adapters->pdata[i])->problem, PS_DEVICE_ERROR,
                         PS_DEVICE_ERROR_REFUSED))
      g_ptr_array_remove_index (adapters, i);
  g_ptr_array_add (adapters, ps_virtual_describe_image (self->image_path));
  ps_widget_remove_children (self->list);
  g_clear_pointer (&self->adapters, g_ptr_array_unref);
  self->adapters = adapters;

  gtk_widget_set_visible (self->hint, ps_adapter_chooser_choose (self) == 0);
  for (guint i = 0; i < adapters->len; i++)
    ps_adapter_chooser_add_row (self, adapters->pdata[i]);

  const PsAdapterInfo *new = ps_adapter_chooser_get_adapter (self);

  if (first || g_strcmp0 (old_spec, new != NULL ? new->spec : NULL) != 0)
    ps_adapter_chooser_announce (self);
}

typedef struct
{
  PsAdapterChooser *chooser; /* weak */
  guint number;
} Listing;

static void
ps_adapter_chooser_list_thread (GTask *task, gpointer source, gpointer data,
                                GCancellable *cancellable)
{
  g_task_return_pointer (task, ps_adapter_list (NULL), (GDestroyNotify) g_ptr_array_unref);
}

static void
ps_adapter_chooser_listed_cb (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autofree Listing *listing = data;
  PsAdapterChooser *self = listing->chooser;

  g_clear_weak_pointer (&listing->chooser);
  if (self != NULL && listing->number == self->listings)
    ps_adapter_chooser_show (self, g_task_propagate_pointer (G_TASK (result), NULL));
}

static void
ps_adapter_chooser_list (gpointer data)
{
  PsAdapterChooser *self = data;
  Listing *listing = g_new0 (Listing, 1);
  g_autoptr (GTask) task = g_task_new (NULL, NULL, ps_adapter_chooser_listed_cb, listing);

  g_set_weak_pointer (&listing->chooser, self);
  listing->number = ++self->listings;
  g_task_run_in_thread (task, ps_adapter_chooser_list_thread);
}

static void
ps_adapter_chooser_swap_thread (GTask *task, gpointer source, gpointer path,
                                GCancellable *cancellable)
{
  GError *error = NULL;

  if (ps_virtual_replace (path, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
ps_adapter_chooser_swapped_cb (GObject *object, GAsyncResult *result, gpointer data)
{
  g_autoptr (GError) error = NULL;

  if (gtk_widget_get_root (GTK_WIDGET (object)) == NULL)
    return;
  if (g_task_propagate_boolean (G_TASK (result), &error))
    ps_adapter_chooser_announce (PS_ADAPTER_CHOOSER (object));
  else
    ps_dialog_tell (GTK_WIDGET (object), _ ("Could Not Swap the Panel"), error->message);
}

static void
ps_adapter_chooser_swap_cb (PsAdapterChooser *self)
{
  g_autoptr (GTask) task = ps_task_new (self, ps_adapter_chooser_swapped_cb, NULL);

  ps_adapter_chooser_make_folder (self);
  g_task_set_task_data (task, g_strdup (self->image_path), g_free);
  g_task_run_in_thread (task, ps_adapter_chooser_swap_thread);
}

void
ps_adapter_chooser_prefer (PsAdapterChooser *self, const char *key)
{
  if (key == NULL || !g_str_has_prefix (key, PS_VIRTUAL_PREFIX))
    {
      self->wants_hardware = TRUE;
      return;
    }
  g_free (self->image_path);
  g_free (self->selected);
  self->image_path = g_strdup (key + strlen (PS_VIRTUAL_PREFIX));
  self->selected = g_strdup (key);
  self->picked = TRUE;
  /* The image may be the user's own. */
  gtk_widget_hide (self->swap_row);
}

void
ps_adapter_chooser_set_busy (PsAdapterChooser *self, gboolean busy, gboolean may_swap)
{
  gtk_widget_set_sensitive (self->list, !busy);
  gtk_widget_set_sensitive (self->chip_row, !busy);
  gtk_widget_set_sensitive (self->protect_row, !busy);
  gtk_widget_set_sensitive (self->swap_row, !busy || may_swap);
}

/* Listing on every showing also finds a bus or a permission that came without a USB event. */
static void
ps_adapter_chooser_map (GtkWidget *widget)
{
  PsAdapterChooser *self = PS_ADAPTER_CHOOSER (widget);

  GTK_WIDGET_CLASS (ps_adapter_chooser_parent_class)->map (widget);
  if (self->watch == NULL)
    self->watch = ps_usb_watch_new (ps_adapter_chooser_list, self);
  ps_adapter_chooser_list (self);
}

/* The watch goes on behind other pages, since an unplug there ends a comparison too. */
static void
ps_adapter_chooser_unroot (GtkWidget *widget)
{
  PsAdapterChooser *self = PS_ADAPTER_CHOOSER (widget);

  self->listings++;
  g_clear_pointer (&self->watch, ps_usb_watch_free);
  GTK_WIDGET_CLASS (ps_adapter_chooser_parent_class)->unroot (widget);
}

static void
ps_adapter_chooser_finalize (GObject *object)
{
  PsAdapterChooser *self = PS_ADAPTER_CHOOSER (object);

  g_clear_pointer (&self->adapters, g_ptr_array_unref);
  g_object_unref (self->group);
  g_free (self->image_path);
  g_free (self->selected);
  G_OBJECT_CLASS (ps_adapter_chooser_parent_class)->finalize (object);
}

static void
ps_adapter_chooser_class_init (PsAdapterChooserClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ps_adapter_chooser_finalize;
  widget_class->map = ps_adapter_chooser_map;
  widget_class->unroot = ps_adapter_chooser_unroot;
  changed_signal = g_signal_new ("changed", PS_TYPE_ADAPTER_CHOOSER, G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);

  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-adapter-chooser.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsAdapterChooser, list);
  gtk_widget_class_bind_template_child (widget_class, PsAdapterChooser, hint);
  gtk_widget_class_bind_template_child (widget_class, PsAdapterChooser, chip_row);
  gtk_widget_class_bind_template_child (widget_class, PsAdapterChooser, chip);
  gtk_widget_class_bind_template_child (widget_class, PsAdapterChooser, simulation);
  gtk_widget_class_bind_template_child (widget_class, PsAdapterChooser, protect_row);
  gtk_widget_class_bind_template_child (widget_class, PsAdapterChooser, protect);
  gtk_widget_class_bind_template_child (widget_class, PsAdapterChooser, swap_row);
  gtk_widget_class_bind_template_callback (widget_class, ps_adapter_chooser_swap_cb);
}

static void
ps_adapter_chooser_init (PsAdapterChooser *self)
{
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);
  gsize count = 0;
  const PsChip *chips = ps_chips (&count);

  gtk_widget_init_template (GTK_WIDGET (self));
  self->group = GTK_CHECK_BUTTON (g_object_ref_sink (gtk_check_button_new ()));
  gtk_string_list_append (names, _ ("Automatic"));
  for (gsize i = 0; i < count; i++)
    gtk_string_list_append (names, chips[i].name);
  gtk_drop_down_set_model (self->chip, G_LIST_MODEL (names));
  ps_widget_set_accessible_name (gtk_widget_get_first_child (GTK_WIDGET (self->chip)), _ ("Chip"));
  self->image_path =
      g_build_filename (g_get_user_data_dir (), "panelsmith", "simulated-eeprom.bin", NULL);
}
