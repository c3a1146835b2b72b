/* What a stock driver leaves undone, in the export's comments and on standard error. */
#include "board/write/linux/ps-stock-plan.h"

#include "board/write/ps-export-delays.h"
#include "panel/commands/ps-panel-commands.h"

#define OWN_DRIVER "The \"linux-driver\" export does."

static char *
ps_join_names (const GPtrArray *names)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < names->len; i++)
    {
      if (i > 0)
        g_string_append (text, i + 1 < names->len ? ", " : " and ");
      g_string_append (text, names->pdata[i]);
    }
  return g_string_free (text, FALSE);
}

static void
ps_stock_plan_warn_of_autosuspend (const PsStockPlan *self, PsExporter *exporter)
{
  g_autofree char *names = ps_join_names (self->late);
  g_autofree char *compatible = ps_exporter_make_compatible (exporter);

  ps_exporter_warn (exporter, 0,
                    "panel-simple leaves the supply on for a second after video ends, and so "
                    "cannot keep %s until 0 is written to the device's "
                    "power/autosuspend_delay_ms. " OWN_DRIVER,
                    names);
  ps_exporter_print (exporter,
                     "/* A udev rule that writes it: */\n"
                     "// ACTION==\"bind\", ENV{OF_COMPATIBLE_0}==\"%s\", "
                     "ATTR{power/autosuspend_delay_ms}=\"0\"\n",
                     compatible);
}

void
ps_stock_plan_conclude (const PsStockPlan *self, PsExporter *exporter, const char *driver)
{
  gboolean edp = ps_panel_get_interface (exporter->panel) == PS_INTERFACE_EDP;
  const char *remedy = edp ? "That is left to the board." : OWN_DRIVER;
  g_autofree char *unkept = ps_join_names (self->unkept);

  if (ps_panel_has_commands (exporter->panel))
    ps_exporter_incomplete_at (exporter, 0, NULL, "%s does not send the panel's commands. %s",
                               driver, remedy);
  for (guint i = 0; i < self->steps->pins->len; i++)
    if (self->steps->pins->pdata[i] != self->pin)
      ps_exporter_incomplete_at (exporter, 0, NULL, "%s drives one pin, and does not drive %s. %s",
                                 driver, ((const PsSignal *) self->steps->pins->pdata[i])->label,
                                 remedy);
  if (self->unkept->len > 0)
    ps_exporter_warn (exporter, 0, "%s cannot keep %s. %s", driver, unkept, remedy);
  if (self->late->len > 0 && g_str_equal (driver, "panel-simple"))
    ps_stock_plan_warn_of_autosuspend (self, exporter);
  ps_exporter_comment_unenforced (
      exporter, "This export cannot enforce the following. The ramps are up to the board, and a "
                "sleep guarantees no maximum:");
}
