/* What depends on the list of extension blocks: their count, block maps, and DisplayID's count. */
#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "edid/edit/ps-editor.h"
#include "edid/ps-edid-walk.h"

static guint
count_own_blocks (const PsEditor *self)
{
  guint own = 0;

  for (guint i = 0; i < ps_edid_get_size (self->edid) / PS_EDID_BLOCK_SIZE; i++)
    {
      guint origin = ps_editor_get_origin (self, i * PS_EDID_BLOCK_SIZE);

      if (origin < self->own_size || origin >= PS_ORIGIN_ADDED)
        own = i + 1;
    }
  return own;
}

static guint8
get_tag (const PsEdid *edid, guint index)
{
  return ps_edid_get_data (edid)[index * PS_EDID_BLOCK_SIZE];
}

/* The index of the next block with @tag, from @start on and before @end; otherwise 0. */
static guint
find_block (const PsEdid *edid, guint8 tag, guint start, guint end)
{
  for (guint i = start; i < end; i++)
    if (get_tag (edid, i) == tag)
      return i;
  return 0;
}

static void
insert_map (PsEditor *self, guint index)
{
  static const guint8 map[PS_EDID_BLOCK_SIZE] = { PS_EXTENSION_BLOCK_MAP };

  ps_editor_replace (self, index * sizeof map, 0, map, sizeof map);
}

static gboolean
needs_map (const PsEditor *self, guint own)
{
  guint before = ps_edid_count_own_blocks (self->target);
  guint map = find_block (self->edid, PS_EXTENSION_BLOCK_MAP, 1, own);

  if (map != 0)
    return own > 2 || own > before;

  /* EDID 1.3 requires one from the second extension on, unless HF-EEODB takes its place. */
  return ps_edid_get_data (self->edid)[PS_EDID_REVISION_AT] == 3 && own > 2 && own > before
         && ps_edid_find_eeodb (self->edid) == 0;
}

static void
place_maps (PsEditor *self)
{
  guint own = count_own_blocks (self);
  gboolean needed = needs_map (self, own);
  guint map = find_block (self->edid, PS_EXTENSION_BLOCK_MAP, 1, own);

  if (needed && map == 0)
    {
      insert_map (self, 1);
      own++;
    }
  else if (needed)
    ps_editor_move (self, map * PS_EDID_BLOCK_SIZE, PS_EDID_BLOCK_SIZE, PS_EDID_BLOCK_SIZE);

  for (; (map = find_block (self->edid, PS_EXTENSION_BLOCK_MAP, needed ? 2 : 1, own)) != 0; own--)
    ps_editor_replace (self, map * PS_EDID_BLOCK_SIZE, PS_EDID_BLOCK_SIZE, NULL, 0);
  if (needed && own > PS_EDID_SECOND_MAP)
    insert_map (self, PS_EDID_SECOND_MAP);
}

static void
fill_maps (PsEditor *self, guint own)
{
  for (guint map = 0; (map = find_block (self->edid, PS_EXTENSION_BLOCK_MAP, map + 1, own)) != 0;)
    {
      guint8 tags[PS_EDID_BLOCK_SIZE - 2] = { 0 };

      for (guint i = 0; i < sizeof tags && map + 1 + i < own; i++)
        tags[i] = get_tag (self->edid, map + 1 + i);
      ps_editor_write (self, map * PS_EDID_BLOCK_SIZE + 1, tags, sizeof tags);
    }
}

/* Lists where each DisplayID block came from. */
static GArray *
list_displayid (const PsEditor *self, const PsEdid *edid, guint own)
{
  GArray *origins = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; (i = find_block (edid, PS_EXTENSION_DISPLAYID, i + 1, own)) != 0;)
    {
      guint origin = i * PS_EDID_BLOCK_SIZE;

      if (edid == self->edid)
        origin = ps_editor_get_origin (self, origin);
      g_array_append_val (origins, origin);
    }
  return origins;
}

/* Only the first DisplayID block has a product type, and it counts the others. */
static void
settle_displayid (PsEditor *self, guint own)
{
  g_autoptr (GArray) before =
      list_displayid (self, self->target, ps_edid_count_own_blocks (self->target));
  g_autoptr (GArray) after = list_displayid (self, self->edid, own);

  if (before->len == 0 || after->len == 0
      || (before->len == after->len
          && g_array_index (before, guint, 0) == g_array_index (after, guint, 0)))
    return;

  guint8 header[] = { ps_edid_get_data (self->target)[g_array_index (before, guint, 0) + 3],
                      after->len - 1 };

  for (guint i = 0; (i = find_block (self->edid, PS_EXTENSION_DISPLAYID, i + 1, own)) != 0;)
    {
      ps_editor_write (self, i * PS_EDID_BLOCK_SIZE + 3, header, sizeof header);
      header[0] = header[1] = 0;
    }
}

static gboolean
check_eeodb (const PsEditor *self, GError **error)
{
  guint before = ps_edid_find_eeodb (self->target);
  guint after = ps_edid_find_eeodb (self->edid);

  for (guint i = 0; before != 0 && i < self->origins->len; i++)
    if (ps_editor_get_origin (self, i) == before && i != after)
      {
        g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                             _ ("Hosts look for HF-EEODB only at the start of block 1, so it must "
                                "stay there. Remove block1.eeodb first"));
        return FALSE;
      }
  return TRUE;
}

gboolean
ps_editor_settle_blocks (PsEditor *self, GError **error)
{
  if (self->blocks_changed && ps_edid_find_eeodb (self->edid) == 0)
    place_maps (self);
  if (!check_eeodb (self, error))
    return FALSE;

  guint eeodb = ps_edid_find_eeodb (self->edid);
  guint own = count_own_blocks (self);

  if (!self->blocks_changed && (eeodb != 0) == (ps_edid_find_eeodb (self->target) != 0))
    return TRUE;

  /* Two maps do not reach the very last block. */
  int most = PS_EDID_MAX_BLOCKS - (find_block (self->edid, PS_EXTENSION_BLOCK_MAP, 1, own) != 0);

  if (ps_edid_get_size (self->edid) / PS_EDID_BLOCK_SIZE
      > MAX ((gsize) most, ps_edid_get_size (self->target) / PS_EDID_BLOCK_SIZE))
    {
      g_set_error (error, PS_ERROR, PS_ERROR_NO_ROOM,
                   _ ("An EDID has room for only %d blocks. Remove one first"), most);
      return FALSE;
    }

  fill_maps (self, own);
  settle_displayid (self, own);
  ps_editor_write_byte (self, PS_EDID_EXTENSION_COUNT_AT, eeodb != 0 ? 1 : own - 1);
  if (eeodb != 0)
    ps_editor_write_byte (self, eeodb, own - 1);
  return TRUE;
}
