#include "app/program/ps-write-question.h"

#include "app/program/ps-change-table.h"
#include "app/program/ps-notice.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "device/write/ps-voltage-warning.h"

#define TABLE_WIDTH 480
#define MAX_TABLE_HEIGHT 240

static GtkBox *
make_warnings (const PsAdapterInfo *adapter)
{
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 12));
  const char *warnings[] = { ps_voltage_warning_get (adapter), adapter->caution };

  for (gsize i = 0; i < G_N_ELEMENTS (warnings); i++)
    if (warnings[i] != NULL)
      gtk_box_append (box, ps_notice_new (PS_SEVERITY_WARNING, warnings[i]));
  return box;
}

/* An empty box would still take its margins in the dialog. */
static GtkWidget *
drop_if_empty (GtkBox *box)
{
  if (gtk_widget_get_first_child (GTK_WIDGET (box)) != NULL)
    return GTK_WIDGET (box);
  g_object_unref (g_object_ref_sink (box));
  return NULL;
}

static GtkWidget *
make_details (const PsAdapterInfo *adapter, const PsPlan *plan)
{
  g_autoptr (PsEdid) before = ps_image_dup_edid (plan->before);
  g_autoptr (PsEdid) after = ps_image_dup_edid (plan->intended);
  gboolean comparable = before != NULL && after != NULL && !ps_edid_equal (before, after);
  GtkBox *box = make_warnings (adapter);

  for (guint i = 0; i < plan->objections->len; i++)
    gtk_box_append (box, ps_notice_new (PS_SEVERITY_ERROR, plan->objections->pdata[i]));
  if (comparable)
    {
      GtkWidget *table = ps_change_table_new (before, after, _ ("To Be Written"));
      GtkWidget *view = g_object_new (
          GTK_TYPE_SCROLLED_WINDOW, "child", table, "hscrollbar-policy", GTK_POLICY_NEVER,
          "propagate-natural-height", TRUE, "max-content-height", MAX_TABLE_HEIGHT, "width-request",
          TABLE_WIDTH, "focusable", TRUE, "overlay-scrolling", FALSE, NULL);

      gtk_widget_add_css_class (table, "padded");
      gtk_widget_add_css_class (view, "card");
      ps_widget_set_accessible_name (view, _ ("Differences"));
      gtk_box_append (box, view);
    }
  return drop_if_empty (box);
}

void
ps_write_question_ask (GtkWidget *owner, PsDeviceJob *job, PsResponseFunc callback)
{
  const PsPlan *plan = job->plan;
  gsize count = ps_plan_count_changes (plan);
  g_autofree char *old = ps_image_describe (plan->before);
  g_autofree char *new = ps_image_describe (plan->intended);
  g_autofree char *body = g_strdup_printf (
      ngettext ("The chip holds %s, and will hold %s. %zu byte changes, after a backup.",
                "The chip holds %s, and will hold %s. %zu bytes change, after a backup.", count),
      old, new, count);
  g_autofree char *heading =
      job->adapter->kind == PS_ADAPTER_VIRTUAL
          ? g_strdup (_ ("Write to the Simulated EEPROM?"))
          : g_strdup_printf (_ ("Write to the Chip on %s?"), job->adapter->name);
  const PsQuestion question = {
    heading,
    body,
    make_details (job->adapter, plan),
    { { "write", plan->objections->len > 0 ? _ ("_Write Anyway") : _ ("_Write"),
        ADW_RESPONSE_DESTRUCTIVE } },
  };

  ps_dialog_ask (owner, &question, callback, ps_device_job_ref (job),
                 (GDestroyNotify) ps_device_job_unref);
}

void
ps_write_question_ask_production (GtkWidget *owner, PsDeviceJob *job, PsResponseFunc callback)
{
  GtkBox *warnings = make_warnings (job->adapter);

  if (job->options.keep_serial)
    gtk_box_append (warnings,
                    ps_notice_new (PS_SEVERITY_WARNING,
                                   _ ("“Keep serial number and date” does not apply here. Each "
                                      "panel gets a new serial number, and the document’s date.")));

  const PsQuestion question = {
    _ ("Start Production?"),
    _ ("Every panel that is attached is written at once, with no further question. That includes "
       "one that is attached now."),
    drop_if_empty (warnings),
    { { "start", _ ("_Start"), ADW_RESPONSE_DESTRUCTIVE } },
  };

  ps_dialog_ask (owner, &question, callback, ps_device_job_ref (job),
                 (GDestroyNotify) ps_device_job_unref);
}
