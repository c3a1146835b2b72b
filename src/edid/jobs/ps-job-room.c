/* Finding room. Most displays keep their EDID in 256 bytes, so a further block comes last. */
#include "core/ps-text.h"
#include "edid/jobs/ps-job.h"
#include "edid/ps-edid-timing.h"

#define CTA_REVISION 3

void
ps_job_require_cta (PsJob *self)
{
  if (!ps_edid_has_layout (self->edid, &ps_layout_cta))
    ps_edid_add (self->edid, NULL, ps_layout_cta.id, NULL, ps_job_error (self));
  else if (ps_edid_get_number_of (self->edid, &ps_layout_cta, "revision") < CTA_REVISION)
    ps_edid_set_number_of (self->edid, &ps_layout_cta, "revision", CTA_REVISION);
}

/* The index of the block that holds the first section with @layout, or 0. */
static guint
find_block (const PsEdid *edid, const PsLayout *layout)
{
  g_autofree char *path = layout != NULL ? ps_edid_find_layout (edid, layout) : NULL;
  g_autoptr (PsNodes) tree = path != NULL ? ps_nodes_new_for_path (edid, path) : NULL;

  return tree != NULL ? ps_nodes_find (tree, path)->offset / PS_EDID_BLOCK_SIZE : 0;
}

static const PsEdidMode *
find_vic (const PsEdidModes *modes, const PsMode *mode)
{
  for (guint i = 0; i < modes->len; i++)
    {
      const PsEdidMode *other = modes->pdata[i];

      if (other->source == PS_MODE_SOURCE_VIC && !other->only_420
          && ps_mode_equal_when_stored (&other->mode, mode))
        return other;
    }
  return NULL;
}

/* The last detailed timing of a block that nothing singles out; if @repeated, one that a VIC
 * offers too. */
static const PsEdidMode *
find_spare_timing (const PsEdidModes *modes, guint index, gboolean repeated)
{
  for (guint i = modes->len; i > 0; i--)
    {
      const PsEdidMode *mode = modes->pdata[i - 1];

      if (mode->source == PS_MODE_SOURCE_DETAILED && mode->offset / PS_EDID_BLOCK_SIZE == index
          && !mode->native && !mode->preferred && (!repeated || find_vic (modes, &mode->mode)))
        return mode;
    }
  return NULL;
}

static gboolean
drop_repeated_timing (PsJob *self, guint index)
{
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (self->edid);
  const PsEdidMode *spare = find_spare_timing (modes, index, TRUE);

  if (spare == NULL || !ps_edid_remove (self->edid, spare->path, NULL))
    return FALSE;

  g_autofree char *name = ps_mode_describe (&spare->mode);

  ps_job_note (self, _ ("To make room, the detailed timing of %s goes. VIC %u still offers it"),
               name, find_vic (modes, &spare->mode)->code);
  return TRUE;
}

/* To an unused descriptor, another CTA block, or a new one. */
static gboolean
move_timing_out (PsJob *self, guint index)
{
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (self->edid);
  const PsEdidMode *spare = find_spare_timing (modes, index, FALSE);
  g_autoptr (PsEdid) draft = ps_edid_copy (self->edid);
  g_autofree char *copy = NULL;

  if (spare == NULL || !ps_edid_remove (draft, spare->path, NULL))
    return FALSE;

  g_auto (GStrv) blocks = ps_edid_list_of_layout (draft, &ps_layout_cta);
  g_autofree char *own = g_strdup_printf ("block%u", index);
  g_autofree char *added = NULL;

  ps_edid_add (draft, "base", "timing", &copy, NULL);
  for (guint i = 0; copy == NULL && blocks[i] != NULL; i++)
    if (!g_str_equal (blocks[i], own))
      ps_edid_add (draft, blocks[i], "timing", &copy, NULL);
  if (copy == NULL
      && (!ps_edid_add (draft, NULL, ps_layout_cta.id, &added, NULL)
          || !ps_edid_add (draft, added, "timing", &copy, NULL)))
    return FALSE;

  g_autoptr (PsNodes) tree = ps_nodes_new_for_path (draft, copy);
  g_autofree char *name = ps_mode_describe (&spare->mode);

  ps_edid_set_bytes (draft, ps_nodes_find (tree, copy)->offset,
                     ps_edid_get_data (self->edid) + spare->offset, PS_EDID_DESCRIPTOR_SIZE, NULL);
  ps_edid_assign (self->edid, draft);
  ps_job_note (self, _ ("To make room, the detailed timing of %s moves to another block"), name);
  return TRUE;
}

gboolean
ps_job_make_room (PsJob *self, const PsLayout *layout, guint size, gboolean may_grow)
{
  g_autoptr (PsEdid) untouched = ps_edid_copy (self->edid);
  guint note_count = self->notes->len;

  while (TRUE)
    {
      guint index = find_block (self->edid, layout);

      if (index == 0)
        index = find_block (self->edid, &ps_layout_cta);
      if (index == 0 || *ps_edid_get_block (self->edid, index) != PS_EXTENSION_CTA)
        break;
      if (ps_cta_count_free_bytes (self->edid, index) >= size)
        return TRUE;
      if (!drop_repeated_timing (self, index) && !(may_grow && move_timing_out (self, index)))
        break;
    }
  ps_edid_assign (self->edid, untouched);
  g_ptr_array_set_size (self->notes, (int) note_count);
  return FALSE;
}

static char *
add_to_any_cta (PsEdid *edid, const PsLayout *layout)
{
  g_auto (GStrv) blocks = ps_edid_list_of_layout (edid, &ps_layout_cta);
  char *path = NULL;

  for (guint i = 0; path == NULL && blocks[i] != NULL; i++)
    ps_edid_add (edid, blocks[i], layout->id, &path, NULL);
  return path;
}

char *
ps_job_add (PsJob *self, const PsLayout *layout)
{
  g_autoptr (GBytes) blank = ps_text_from_hex (layout->blank, NULL);
  guint size = 1 + (*(const guint8 *) g_bytes_get_data (blank, NULL) & 0x1f);
  g_autofree char *block = NULL;

  /* Many hosts read data blocks only in the first CTA block. */
  ps_job_require_cta (self);
  ps_job_make_room (self, NULL, size, TRUE);

  char *path = add_to_any_cta (self->edid, layout);

  if (path == NULL && ps_edid_add (self->edid, NULL, ps_layout_cta.id, &block, ps_job_error (self)))
    ps_edid_add (self->edid, block, layout->id, &path, ps_job_error (self));
  return path;
}

static guint
get_size (const PsEdid *edid, const PsLayout *layout)
{
  g_autofree char *path = ps_edid_find_layout (edid, layout);
  g_autoptr (PsNodes) tree = path != NULL ? ps_nodes_new_for_path (edid, path) : NULL;

  return tree != NULL ? ps_nodes_find (tree, path)->size : 0;
}

void
ps_job_require (PsJob *self, const PsLayout *layout, guint size)
{
  if (!ps_edid_has_layout (self->edid, layout))
    g_free (ps_job_add (self, layout));

  guint now = get_size (self->edid, layout);

  if (now == 0 || now >= size)
    return;
  ps_job_make_room (self, layout, size - now, TRUE);

  g_autofree char *path = ps_edid_find_layout (self->edid, layout);

  ps_edid_resize (self->edid, path, size, ps_job_error (self));
}

static gboolean
add_without_growing (PsJob *self, const PsMode *mode, PsModePlace place)
{
  g_autoptr (PsEdid) draft = ps_edid_copy (self->edid);

  if (!ps_edid_add_mode (draft, mode, place, NULL, NULL)
      || ps_edid_get_size (draft) > ps_edid_get_size (self->edid))
    return FALSE;
  ps_edid_assign (self->edid, draft);
  return TRUE;
}

static void
add_to_displayid (PsJob *self, const PsMode *mode)
{
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (self->edid);
  const PsEdidMode *preferred = ps_edid_modes_get_preferred (modes);

  /* The first timing of a new DisplayID block is its preferred one, which must stay the same. */
  if (preferred != NULL && !ps_edid_has_layout (self->edid, &ps_layout_displayid))
    ps_edid_add_mode (self->edid, &preferred->mode, PS_MODE_PLACE_DISPLAYID, NULL, NULL);
  ps_edid_add_mode (self->edid, mode, PS_MODE_PLACE_DISPLAYID, NULL, ps_job_error (self));
}

void
ps_job_add_descriptor (PsJob *self, const PsMode *mode)
{
  if (add_without_growing (self, mode, PS_MODE_PLACE_DETAILED))
    return;
  ps_job_make_room (self, NULL, PS_EDID_DESCRIPTOR_SIZE, FALSE);
  ps_edid_add_mode (self->edid, mode, PS_MODE_PLACE_DETAILED, NULL, ps_job_error (self));
}

void
ps_job_add_timing (PsJob *self, const PsMode *mode)
{
  gboolean fits = !ps_mode_needs_displayid (mode);

  if (add_without_growing (self, mode, PS_MODE_PLACE_DETAILED)
      || add_without_growing (self, mode, PS_MODE_PLACE_DISPLAYID))
    return;

  /* A CTA block would oblige a panel to offer 640×480, which it cannot show. */
  if (fits
      && (ps_job_make_room (self, NULL, PS_EDID_DESCRIPTOR_SIZE, FALSE)
          || ps_edid_has_layout (self->edid, &ps_layout_cta)
          || ps_edid_get_number_in (self->edid, "base.established", "640x480_60") == 1))
    ps_edid_add_mode (self->edid, mode, PS_MODE_PLACE_DETAILED, NULL, ps_job_error (self));
  else
    add_to_displayid (self, mode);
}
