#include "cli/check/ps-timing-print.h"

#include "cli/ps-print.h"
#include "core/ps-i18n.h"
#include "timing/ps-mode-json.h"
#include "timing/ps-modeline.h"

void
ps_timing_print_json (const char *kind, const PsCodedMode *result)
{
  g_autoptr (JsonObject) object = json_object_new ();
  g_autofree char *modeline = ps_modeline_format (&result->mode, NULL);

  json_object_set_string_member (object, "source", kind);
  if (result->code != 0)
    json_object_set_int_member (object, ps_mode_source_get_id (result->source), result->code);
  ps_mode_put_json (object, &result->mode);
  json_object_set_string_member (object, "modeline", modeline);
  ps_print_json (object);
}

static void
add_axis (GPtrArray *rows, const char *name, const int numbers[6], gboolean positive)
{
  char **row = g_new0 (char *, 9);

  row[0] = g_strdup (name);
  for (guint i = 0; i < 6; i++)
    row[1 + i] = g_strdup_printf ("%d", numbers[i]);
  row[7] = g_strdup (positive ? "+" : "-");
  g_ptr_array_add (rows, row);
}

void
ps_timing_print (const PsCodedMode *result)
{
  const PsMode *m = &result->mode;
  g_autoptr (GPtrArray) rows = ps_table_new ();
  g_autofree char *title = ps_coded_mode_describe (result);
  g_autofree char *code =
      result->code != 0 ? ps_mode_code_format (result->source, result->code) : NULL;
  g_autofree char *clock = ps_quantity_format (m->pixel_clock_khz / 1000.0, PS_UNIT_MHZ, 3);
  g_autofree char *lines = ps_quantity_format (ps_mode_get_line_rate_khz (m), PS_UNIT_KHZ, 3);
  g_autofree char *modeline = ps_modeline_format (m, NULL);

  if (code != NULL)
    ps_print ("%s: ", code);
  ps_print ("%s\n", title);
  ps_print (_ ("Pixel clock %s, line rate %s\n\n"), clock, lines);
  ps_table_add_row (rows, "", _ ("Active"), _ ("Front porch"), _ ("Sync"), _ ("Back porch"),
                    _ ("Border"), _ ("Total"), _ ("Polarity"), NULL);
  add_axis (rows, _ ("Horizontal"),
            (int[]){ m->h_active, m->h_front_porch, m->h_sync, m->h_back_porch, m->h_border,
                     ps_mode_get_h_total (m) },
            m->h_sync_positive);
  add_axis (rows, _ ("Vertical"),
            (int[]){ m->v_active, m->v_front_porch, m->v_sync, m->v_back_porch, m->v_border,
                     ps_mode_get_v_total (m) },
            m->v_sync_positive);
  ps_print_table (rows);
  ps_print ("\n%s\n", modeline);
}

void
ps_timing_print_list (const GArray *results)
{
  g_autoptr (GPtrArray) rows = ps_table_new ();

  for (guint i = 0; i < results->len; i++)
    {
      const PsCodedMode *result = &g_array_index (results, PsCodedMode, i);
      g_autofree char *code = ps_mode_code_format (result->source, result->code);
      g_autofree char *title = ps_coded_mode_describe (result);
      g_autofree char *clock =
          ps_quantity_format (result->mode.pixel_clock_khz / 1000.0, PS_UNIT_MHZ, 3);

      ps_table_add_row (rows, code, title, clock,
                        result->reduced_blanking != 0 ? _ ("reduced blanking") : NULL, NULL);
    }
  ps_print_table (rows);
}
