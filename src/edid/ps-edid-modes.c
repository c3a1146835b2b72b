#include "edid/ps-edid-modes.h"

#include "core/ps-i18n.h"
#include "edid/layout/ps-cell.h"
#include "edid/ps-edid-timing.h"
#include "edid/ps-edid-walk.h"
#include "edid/ps-mode-codes.h"
#include "edid/tables/ps-tables.h"

static const PsChoice sources[] = {
  { PS_MODE_SOURCE_DETAILED, "detailed", N_ ("Detailed timing") },
  { PS_MODE_SOURCE_DISPLAYID, "displayid", N_ ("DisplayID timing") },
  { PS_MODE_SOURCE_ESTABLISHED, "established", N_ ("Established timing") },
  { PS_MODE_SOURCE_STANDARD, "standard", N_ ("Standard timing") },
  { PS_MODE_SOURCE_CVT, "cvt", "CVT" },
  { PS_MODE_SOURCE_OVT, "ovt", "OVT" },
  { PS_MODE_SOURCE_DMT, "dmt", "DMT" },
  { PS_MODE_SOURCE_VIC, "vic", "VIC" },
  { PS_MODE_SOURCE_HDMI_VIC, "hdmi_vic", "HDMI VIC" },
  { 0 },
};

const char *
ps_mode_source_get_id (PsModeSource source)
{
  return ps_choice_find_code (sources, source)->id;
}

const char *
ps_mode_source_get_label (PsModeSource source)
{
  return _ (ps_choice_find_code (sources, source)->label);
}

char *
ps_edid_mode_describe_source (const PsEdidMode *self)
{
  if (self->source == PS_MODE_SOURCE_DMT || self->source == PS_MODE_SOURCE_VIC
      || self->source == PS_MODE_SOURCE_HDMI_VIC)
    return ps_mode_code_format (self->source, self->code);
  return g_strdup (ps_mode_source_get_label (self->source));
}

void
ps_edid_mode_free (gpointer data)
{
  PsEdidMode *self = data;

  g_free (self->path);
  g_free (self->section);
  g_free (self);
}

static void
add_flagged_modes (PsEdidModes *modes, const PsNode *node)
{
  g_autoptr (GArray) cells = ps_node_list_mode_cells (node);

  for (guint i = 0; i < cells->len; i++)
    {
      const PsCell *cell = &g_array_index (cells, PsCell, i);
      PsEdidMode *mode = g_new0 (PsEdidMode, 1);
      char id[PS_ID_SIZE];

      cell->row->offers (cell, mode);
      ps_cell_get_id (cell, id);
      ps_cell_get_span (cell, &mode->offset, &mode->length);
      mode->offset += node->offset;
      mode->path = g_strconcat (node->path, ".", id, NULL);
      mode->section = g_strdup (node->path);
      g_ptr_array_add (modes, mode);
    }
}

static void
add_format_modes (PsEdidModes *modes, const PsNode *node)
{
  g_autoptr (GArray) found = ps_video_format_list_modes (node);

  for (guint i = 0; i < found->len; i++)
    {
      PsEdidMode mode = { .source = PS_MODE_SOURCE_OVT,
                          .mode = g_array_index (found, PsMode, i),
                          .offset = node->offset,
                          .length = node->size };

      mode.path = g_strdup_printf ("%s.rate_%.0f", node->path, ps_mode_get_refresh_hz (&mode.mode));
      mode.section = g_strdup (node->path);
      g_ptr_array_add (modes, g_memdup2 (&mode, sizeof mode));
    }
}

static guint
count_native_timings (const PsNodes *tree)
{
  for (guint i = 0; i < tree->len; i++)
    {
      const PsNode *node = tree->pdata[i];

      if (node->layout == &ps_layout_cta)
        return node->bytes[3] & 15;
    }
  return 0;
}

PsEdidModes *
ps_edid_list_modes (const PsEdid *self)
{
  PsEdidModes *modes = g_ptr_array_new_with_free_func (ps_edid_mode_free);
  g_autoptr (PsNodes) tree = ps_nodes_new (self);
  guint native = count_native_timings (tree);
  guint declared_size = ps_edid_count_declared_blocks (self) * PS_EDID_BLOCK_SIZE;

  for (guint i = 0; i < tree->len; i++)
    {
      const PsNode *node = tree->pdata[i];
      PsEdidMode mode = { .offset = node->offset, .length = node->size };

      if (node->layout == &ps_layout_video_format)
        add_format_modes (modes, node);
      else if (node->layout->offers == NULL)
        add_flagged_modes (modes, node);
      else if (node->layout->offers (node, &mode))
        {
          if (mode.source == PS_MODE_SOURCE_DETAILED && native > 0)
            {
              mode.native = TRUE;
              native--;
            }
          mode.path = g_strdup (node->path);
          mode.section = g_strdup (node->path);
          g_ptr_array_add (modes, g_memdup2 (&mode, sizeof mode));
        }
    }
  for (guint i = 0; i < modes->len; i++)
    {
      PsEdidMode *mode = modes->pdata[i];

      mode->surplus = mode->offset >= declared_size;
    }
  return modes;
}

const PsEdidMode *
ps_edid_modes_find (const PsEdidModes *self, const char *path)
{
  for (guint i = 0; i < self->len; i++)
    if (g_str_equal (((const PsEdidMode *) self->pdata[i])->path, path))
      return self->pdata[i];
  return NULL;
}

const PsEdidMode *
ps_edid_modes_get_preferred (const PsEdidModes *self)
{
  const PsEdidMode *first = NULL;

  for (guint i = 0; i < self->len; i++)
    {
      const PsEdidMode *mode = self->pdata[i];

      if (mode->preferred)
        return mode;
      if (first == NULL
          && (mode->source == PS_MODE_SOURCE_DETAILED || mode->source == PS_MODE_SOURCE_DISPLAYID))
        first = mode;
    }
  return first;
}

const PsEdidMode *
ps_edid_modes_find_rival (const PsEdidModes *self, const PsEdidMode *preferred)
{
  for (guint i = 0; preferred->preferred && i < self->len; i++)
    {
      const PsEdidMode *other = self->pdata[i];

      if (other->preferred && !other->surplus && other->source != preferred->source
          && !ps_mode_equal_when_stored (&other->mode, &preferred->mode))
        return other;
    }
  return NULL;
}
