#include "board/write/ps-exporter.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "edid/ps-edid-identity.h"
#include "sequence/ps-sequence-solve.h"

const PsChoice ps_delay_basis_choices[] = {
  { PS_DELAYS_LIMITS, "limits", N_ ("Datasheet limits") },
  { PS_DELAYS_PLAN, "plan", N_ ("Planned values") },
  { 0 },
};

static void
ps_export_file_free (gpointer data)
{
  PsExportFile *self = data;

  g_free (self->name);
  g_bytes_unref (self->contents);
  g_free (self->text);
  g_free (self);
}

static void
ps_export_gap_free (gpointer data)
{
  PsExportGap *self = data;

  g_free (self->path);
  g_free (self->reason);
  g_free (self);
}

PsExport *
ps_export_new (PsExportKind kind, PsDelayBasis basis, const char *path)
{
  PsExport *self = g_new (PsExport, 1);

  *self = (PsExport){
    .format = ps_export_get_format (kind),
    .basis = basis,
    .file_name = path != NULL ? g_path_get_basename (path) : NULL,
    .files = g_ptr_array_new_with_free_func (ps_export_file_free),
    .gaps = g_ptr_array_new_with_free_func (ps_export_gap_free),
    .warnings = g_ptr_array_new_with_free_func (g_free),
  };
  return self;
}

void
ps_export_free (PsExport *self)
{
  g_free (self->file_name);
  g_ptr_array_unref (self->files);
  g_ptr_array_unref (self->gaps);
  g_ptr_array_unref (self->warnings);
  g_free (self);
}

void
ps_export_add_file (PsExport *self, const char *name, GBytes *contents, char *text, gboolean binary)
{
  PsExportFile *file = g_new (PsExportFile, 1);

  file->name = g_strdup (name);
  file->contents = contents;
  file->text = text;
  file->binary = binary;
  g_ptr_array_add (self->files, file);
}

void
ps_export_add_gap (PsExport *self, const char *path, const char *reason)
{
  for (guint i = 0; i < self->gaps->len; i++)
    {
      const PsExportGap *known = self->gaps->pdata[i];

      if (g_strcmp0 (known->path, path) == 0
          && (path != NULL || g_strcmp0 (known->reason, reason) == 0))
        return;
    }

  PsExportGap *gap = g_new (PsExportGap, 1);

  *gap = (PsExportGap){ g_strdup (path), g_strdup (reason) };
  g_ptr_array_add (self->gaps, gap);
}

char *
ps_export_gap_describe (const PsExportGap *self)
{
  PsFact fact = 0;

  if (self->path == NULL)
    return g_strdup (self->reason);
  if (!ps_fact_find (self->path, &fact))
    /* Translators: a field's path. */
    return g_strdup_printf (_ ("Set %s"), self->path);
  /* Translators: a field's label and its path. */
  return g_strdup_printf (_ ("Set “%s” (%s)"), _ (ps_fact_get_info (fact)->label), self->path);
}

gboolean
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

static gboolean
ps_export_check_fit (const PsExport *self, const PsPanel *panel, GError **error)
{
  if (ps_export_format_fits (self->format, panel))
    return TRUE;

  g_autofree char *fitting = ps_export_list_fitting (panel);
  const PsChoice *interface =
      ps_choice_find_code (ps_interface_choices, ps_panel_get_interface (panel));

  if (ps_panel_get_interface (panel) == PS_INTERFACE_MCU && ps_panel_has (panel, PS_FACT_SPI_WIRING)
      && (self->format->interfaces & 1U << PS_INTERFACE_SPI) != 0)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                   /* Translators: a format's name, and a list of formats. */
                   _ ("The export “%s” is not for an MCU bus; these are: %s. If you wire the panel "
                      "for SPI, set interface.type=spi in a copy of the profile, and export that"),
                   self->format->id, fitting);
      return FALSE;
    }
  /* Translators: a format's name, an interface such as LVDS, and a list of formats. */
  g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
               _ ("The export “%s” is not for a panel whose interface is %s. These are: %s"),
               self->format->id, _ (interface->label), fitting);
  return FALSE;
}

static gboolean
ps_export_run (PsExport *self, const PsPanel *panel, const char *name, GError **error)
{
  g_auto (PsExporter) exporter = { 0 };

  g_assert (self->format->write != NULL);
  ps_exporter_init (&exporter, self, panel, name);
  if (!ps_export_check_fit (self, panel, error)
      || (self->format->kind != PS_EXPORT_MODELINE
          && !ps_export_check_limits (exporter.sequence, error))
      || !self->format->write (&exporter, error))
    return FALSE;
  ps_exporter_finish (&exporter);
  return TRUE;
}

gboolean
ps_export_make (PsExport *self, const PsPanel *panel, GError **error)
{
  const char *model = ps_panel_get_text (panel, PS_FACT_MODEL);

  return ps_export_run (self, panel, model != NULL ? model : "panel", error);
}

gboolean
ps_export_make_from_edid (PsExport *self, const PsEdid *edid, GError **error)
{
  g_autoptr (PsPanel) panel = ps_panel_new ();
  PsEdidIdentity identity = { 0 };

  if (!self->format->takes_edid)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                           _ ("An EDID gives neither the panel’s wiring nor its delays. Make a "
                              "profile of it and add those, or export a library panel"));
      return FALSE;
    }
  ps_panel_set_edid (panel, edid);
  ps_edid_get_identity (edid, &identity);
  return ps_export_run (self, panel, *identity.name != '\0' ? identity.name : "panel", error);
}
