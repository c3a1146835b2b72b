#include "app/datasheet/ps-field-place.h"

#include "document/ps-mode-edit.h"
#include "edid/ps-edid-fields.h"
#include "panel/ps-sheet-link.h"

/* The row of limits comes first: a mode's own figure may be one that we chose. */
static const struct
{
  PsFigure figure;
  PsFact fact;
} sources[] = {
  { PS_FIGURE_PIXEL_CLOCK, PS_FACT_PIXEL_CLOCK },
  { PS_FIGURE_REFRESH, PS_FACT_FRAME_RATE },
  { PS_FIGURE_LINE_RATE, PS_FACT_LINE_RATE },
  { PS_FIGURE_H_ACTIVE, PS_FACT_H_ACTIVE },
  { PS_FIGURE_H_FRONT_PORCH, PS_FACT_H_FRONT_PORCH },
  { PS_FIGURE_H_FRONT_PORCH, PS_FACT_MODE_H_FRONT_PORCH },
  { PS_FIGURE_H_SYNC, PS_FACT_H_SYNC },
  { PS_FIGURE_H_SYNC, PS_FACT_MODE_H_SYNC },
  { PS_FIGURE_H_BACK_PORCH, PS_FACT_H_BACK_PORCH },
  { PS_FIGURE_H_BACK_PORCH, PS_FACT_MODE_H_BACK_PORCH },
  { PS_FIGURE_H_SYNC_AND_BACK, PS_FACT_H_BACK_PORCH },
  { PS_FIGURE_H_SYNC_AND_BACK, PS_FACT_MODE_H_BACK_PORCH },
  { PS_FIGURE_H_BLANKING, PS_FACT_H_BLANK },
  { PS_FIGURE_H_TOTAL, PS_FACT_H_TOTAL },
  { PS_FIGURE_V_ACTIVE, PS_FACT_V_ACTIVE },
  { PS_FIGURE_V_FRONT_PORCH, PS_FACT_V_FRONT_PORCH },
  { PS_FIGURE_V_FRONT_PORCH, PS_FACT_MODE_V_FRONT_PORCH },
  { PS_FIGURE_V_SYNC, PS_FACT_V_SYNC },
  { PS_FIGURE_V_SYNC, PS_FACT_MODE_V_SYNC },
  { PS_FIGURE_V_BACK_PORCH, PS_FACT_V_BACK_PORCH },
  { PS_FIGURE_V_BACK_PORCH, PS_FACT_MODE_V_BACK_PORCH },
  { PS_FIGURE_V_SYNC_AND_BACK, PS_FACT_V_BACK_PORCH },
  { PS_FIGURE_V_SYNC_AND_BACK, PS_FACT_MODE_V_BACK_PORCH },
  { PS_FIGURE_V_BLANKING, PS_FACT_V_BLANK },
  { PS_FIGURE_V_TOTAL, PS_FACT_V_TOTAL },
};

static gboolean
is_figure_key (const char *path)
{
  for (PsFigure figure = 0; figure < PS_N_FIGURES; figure++)
    if (g_str_equal (ps_figure_get_info (figure)->key, path))
      return TRUE;
  return FALSE;
}

PsPagePlace
ps_field_find_place (PsDocument *document, const char *path)
{
  const PsPanel *panel = ps_document_get_content (document)->panel;
  const PsField *field = ps_edid_is_path (path) ? ps_document_find_field (document, path) : NULL;
  PsPagePlace place = field != NULL && field->length > 0
                          ? ps_panel_get_edid_place (panel, field->offset, field->length)
                          : ps_panel_get_place (panel, path);

  for (guint i = 0; i < G_N_ELEMENTS (sources) && place.page == 0; i++)
    if (g_str_equal (ps_figure_get_info (sources[i].figure)->key, path))
      place = ps_panel_get_place (panel, ps_fact_get_info (sources[i].fact)->path);
  return place;
}

PsPagePlace
ps_field_find_nearby_place (PsDocument *document, const char *path)
{
  return ps_panel_get_nearby_place (ps_document_get_content (document)->panel,
                                    is_figure_key (path) ? ps_fact_get_info (PS_FACT_H_TOTAL)->path
                                    : ps_edid_is_path (path) ? PS_PLACE_EDID
                                                             : path);
}
