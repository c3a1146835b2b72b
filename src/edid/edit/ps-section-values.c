#include "edid/edit/ps-section-values.h"

#include "edid/ps-edid-fields.h"
#include "edid/ps-edid-walk.h"
#include "edid/tables/ps-tables.h"

#include <math.h>

GStrv
ps_edid_list_of_layout (const PsEdid *self, const PsLayout *layout)
{
  g_autoptr (PsNodes) tree = ps_nodes_new (self);
  g_autoptr (GStrvBuilder) paths = g_strv_builder_new ();
  guint end = ps_edid_measure_own (self);

  for (guint i = 0; i < tree->len; i++)
    {
      const PsNode *node = tree->pdata[i];

      if (node->layout == layout && node->offset < end)
        g_strv_builder_add (paths, node->path);
    }
  return g_strv_builder_end (paths);
}

/* Each summary of a job asks this dozens of times, so it reads no further than it must. */
char *
ps_edid_find_layout (const PsEdid *self, const PsLayout *layout)
{
  guint count = ps_edid_count_own_blocks (self);

  for (guint index = 0; index < count; index++)
    {
      g_autoptr (PsNodes) tree = ps_nodes_new_for_block (self, index);

      for (guint i = 0; i < tree->len; i++)
        if (((const PsNode *) tree->pdata[i])->layout == layout)
          return g_strdup (((const PsNode *) tree->pdata[i])->path);
    }
  return NULL;
}

gboolean
ps_edid_has_layout (const PsEdid *self, const PsLayout *layout)
{
  g_autofree char *path = ps_edid_find_layout (self, layout);

  return path != NULL;
}

const PsLayout *
ps_edid_get_forum_layout (const PsEdid *self)
{
  return ps_edid_has_layout (self, &ps_layout_hdmi_forum_sink) ? &ps_layout_hdmi_forum_sink
                                                               : &ps_layout_hdmi_forum;
}

char *
ps_edid_get_in (const PsEdid *self, const char *section, const char *id)
{
  g_autofree char *path = section != NULL ? g_strconcat (section, ".", id, NULL) : NULL;

  return path != NULL ? ps_edid_get (self, path, NULL) : NULL;
}

double
ps_edid_get_number_in (const PsEdid *self, const char *section, const char *id)
{
  g_autofree char *value = ps_edid_get_in (self, section, id);
  char *end = NULL;

  /* A choice's code without a name reads as hex. */
  if (value == NULL || g_str_has_prefix (value, "0x"))
    return NAN;
  if (g_str_equal (value, "true") || g_str_equal (value, "false"))
    return *value == 't';

  double number = g_ascii_strtod (value, &end);

  return end != value && *end == '\0' ? number : NAN;
}

double
ps_edid_get_number_of (const PsEdid *self, const PsLayout *layout, const char *id)
{
  g_autofree char *section = ps_edid_find_layout (self, layout);

  return ps_edid_get_number_in (self, section, id);
}

gboolean
ps_edid_has_value (const PsEdid *self, const PsLayout *layout, const char *id, const char *value)
{
  g_autofree char *section = ps_edid_find_layout (self, layout);
  g_autofree char *stored = ps_edid_get_in (self, section, id);

  return g_strcmp0 (stored, value) == 0;
}

gboolean
ps_edid_has_flag (const PsEdid *self, const PsLayout *layout, const char *id)
{
  return ps_edid_has_value (self, layout, id, "true");
}

gboolean
ps_edid_set_in (PsEdid *self, const char *section, const char *id, const char *value,
                GError **error)
{
  g_autofree char *path = g_strconcat (section, ".", id, NULL);

  return ps_edid_set (self, path, value, error);
}

gboolean
ps_edid_set_number_in (PsEdid *self, const char *section, const char *id, guint number,
                       GError **error)
{
  g_autofree char *value = g_strdup_printf ("%u", number);

  return ps_edid_set_in (self, section, id, value, error);
}

void
ps_edid_set_number_of (PsEdid *self, const PsLayout *layout, const char *id, double number)
{
  g_auto (GStrv) sections = ps_edid_list_of_layout (self, layout);
  g_autofree char *value = ps_number_format (number, 6);

  for (guint i = 0; sections[i] != NULL; i++)
    ps_edid_set_in (self, sections[i], id, value, NULL);
}

guint
ps_cta_count_free_bytes (const PsEdid *self, guint index)
{
  guint first = 0;
  guint count = ps_edid_find_descriptors (self, index, &first);
  guint start = CLAMP (ps_edid_get_block (self, index)[2], PS_CTA_HEADER_SIZE, PS_EDID_CHECKSUM_AT);

  return PS_EDID_CHECKSUM_AT - MIN (start + count * PS_EDID_DESCRIPTOR_SIZE, PS_EDID_CHECKSUM_AT);
}
