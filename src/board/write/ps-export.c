#include "board/write/ps-exporter.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "edid/ps-edid-identity.h"
#include "sequence/ps-sequence-solve.h"
#include "timing/ps-modeline.h"

const PsChoice ps_delay_basis_choices[] = {
  { PS_DELAYS_LIMITS, "limits", N_ ("Datasheet limits") },
  { PS_DELAYS_PLAN, "plan", N_ ("Planned values") },
  { 0 },
};

static const PsExportFormat formats[PS_N_EXPORTS] = {
  { PS_EXPORT_DTS,
    "dts",
    { ".dts", ".dtso", ".dtsi" },
    N_ ("Devicetree"),
    N_ ("Panel and backlight nodes for Linux"),
    TRUE },
  { PS_EXPORT_KERNEL,
    "kernel",
    { ".c" },
    N_ ("Linux driver entry"),
    N_ ("For panel-simple.c or panel-edp.c"),
    TRUE },
  { PS_EXPORT_COREBOOT,
    "coreboot",
    { ".cb" },
    N_ ("coreboot delays"),
    N_ ("For Intel’s panel power sequencer"),
    TRUE },
  { PS_EXPORT_C_HEADER,
    "c-header",
    { ".h" },
    N_ ("C header"),
    N_ ("Timing, delays and EDID for firmware") },
  { PS_EXPORT_MODELINE,
    "modeline",
    { ".modeline", ".conf" },
    N_ ("Modeline"),
    N_ ("For xorg.conf and xrandr") },
  { PS_EXPORT_REPORT,
    "report",
    { ".pdf" },
    N_ ("PDF report"),
    N_ ("Drawings, tables and findings") },
};

const PsExportFormat *
ps_export_get_format (PsExportKind kind)
{
  g_assert (kind < PS_N_EXPORTS);
  return &formats[kind];
}

const PsExportFormat *
ps_export_find_format (const char *id, const char *path, GError **error)
{
  g_autofree char *lower = g_ascii_strdown (path != NULL ? path : "", -1);
  g_autoptr (GString) ids = g_string_new (NULL);

  for (const PsExportFormat *format = formats; format < formats + PS_N_EXPORTS; format++)
    {
      if (id != NULL && g_ascii_strcasecmp (id, format->id) == 0)
        return format;
      for (guint i = 0; id == NULL && i < G_N_ELEMENTS (format->suffixes); i++)
        if (format->suffixes[i] != NULL && g_str_has_suffix (lower, format->suffixes[i]))
          return format;
      g_string_append_printf (ids, "%s%s", ids->len > 0 ? ", " : "", format->id);
    }

  if (id != NULL)
    g_set_error (error, PS_ERROR, PS_ERROR_USAGE,
                 _ ("There is no export “%s”. The exports are: %s"), id, ids->str);
  else
    g_set_error (error, PS_ERROR, PS_ERROR_USAGE, _ ("Name the export with --format: %s"),
                 ids->str);
  return NULL;
}

static gboolean
ps_export_write_modeline (PsExporter *self, GError **error)
{
  PsMode mode = { 0 };

  if (!ps_exporter_get_mode (self, &mode, error))
    return FALSE;

  g_autofree char *name =
      g_strdup_printf ("%dx%d%s", mode.h_active, mode.v_active, mode.interlaced ? "i" : "");
  g_autofree char *line = ps_modeline_format (&mode, name);
  PsMode unused = { 0 };

  /* Where there is nothing to warn of, the file is the one line, ready for a script. */
  if (ps_exporter_count_errors (self) > 0)
    ps_exporter_begin (self, "modeline");
  if (ps_panel_get_mode (self->panel, &unused) == PS_MODE_BASIS_PROPOSED)
    ps_exporter_comment_mode (self, 0, &mode);
  ps_exporter_print (self, "%s\n", line);
  return TRUE;
}

static gboolean
ps_export_check_limits (const PsSequence *sequence, GError **error)
{
  g_autoptr (GPtrArray) conflicts = sequence != NULL ? ps_sequence_find_conflicts (sequence) : NULL;

  if (conflicts == NULL || conflicts->len == 0)
    return TRUE;
  g_ptr_array_add (conflicts, NULL);

  g_autofree char *list = g_strjoinv ("; ", (char **) conflicts->pdata);

  g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
               _ ("No delays can meet the power sequence’s limits. Correct one of these: %s"),
               list);
  return FALSE;
}

static char *
ps_export_write (const PsPanel *panel, const char *name, PsExportKind kind, PsDelayBasis basis,
                 GError **error)
{
  static gboolean (*const writers[]) (PsExporter *, GError **) = {
    [PS_EXPORT_DTS] = ps_export_write_dts,           [PS_EXPORT_KERNEL] = ps_export_write_kernel,
    [PS_EXPORT_COREBOOT] = ps_export_write_coreboot, [PS_EXPORT_C_HEADER] = ps_export_write_header,
    [PS_EXPORT_MODELINE] = ps_export_write_modeline,
  };
  g_autoptr (GString) text = g_string_new (NULL);
  g_autoptr (GPtrArray) enforced = g_ptr_array_new ();
  PsExporter exporter = {
    .panel = panel,
    .sequence = ps_panel_get_sequence (panel),
    .basis = basis,
    .name = name,
    .text = text,
    .hash_comments = kind == PS_EXPORT_COREBOOT || kind == PS_EXPORT_MODELINE,
    .enforced = enforced,
  };

  g_assert (kind < G_N_ELEMENTS (writers));
  if ((kind != PS_EXPORT_MODELINE && !ps_export_check_limits (exporter.sequence, error))
      || !writers[kind](&exporter, error))
    return NULL;
  return g_string_free (g_steal_pointer (&text), FALSE);
}

char *
ps_export_panel (const PsPanel *panel, PsExportKind kind, PsDelayBasis basis, GError **error)
{
  const char *model = ps_panel_get_text (panel, PS_FACT_MODEL);

  return ps_export_write (panel, model != NULL ? model : "panel", kind, basis, error);
}

char *
ps_export_edid (const PsEdid *edid, PsExportKind kind, GError **error)
{
  g_autoptr (PsPanel) panel = ps_panel_new ();
  PsEdidIdentity identity = { 0 };

  if (kind != PS_EXPORT_MODELINE && kind != PS_EXPORT_C_HEADER)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                           _ ("An EDID gives neither the panel’s wiring nor its delays. Make a "
                              "profile of it and add those, or export a library panel"));
      return NULL;
    }
  ps_panel_set_edid (panel, edid);
  ps_edid_get_identity (edid, &identity);
  return ps_export_write (panel, *identity.name != '\0' ? identity.name : "panel", kind,
                          PS_DELAYS_LIMITS, error);
}
