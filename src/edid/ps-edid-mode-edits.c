/* Adding, removing and preferring modes. Each takes several steps, on a draft of the EDID. */
#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "edid/edit/ps-editor.h"
#include "edid/edit/ps-section-defaults.h"
#include "edid/edit/ps-section-values.h"
#include "edid/layout/ps-cell.h"
#include "edid/ps-edid-fields.h"
#include "edid/ps-edid-modes.h"
#include "edid/ps-edid-structure.h"
#include "edid/ps-edid-timing.h"
#include "edid/ps-edid-walk.h"
#include "edid/tables/ps-tables.h"
#include "timing/ps-dmt.h"
#include "timing/ps-vic.h"

#include <string.h>

#define FIRST_DESCRIPTOR "base.descriptor1"

static gboolean
adopt (PsEdid *self, const PsEdid *draft, const char *path, char **new_path)
{
  ps_edid_splice (self, 0, ps_edid_get_size (self), ps_edid_get_data (draft),
                  ps_edid_get_size (draft));
  if (new_path != NULL)
    *new_path = g_strdup (path);
  return TRUE;
}

static guint
choose_aspect (const PsMode *mode)
{
  const PsChoice *aspect = ps_displayid_aspects;

  for (; aspect[1].id != NULL; aspect++)
    {
      char *rest = NULL;
      gint64 width = g_ascii_strtoll (aspect->id, &rest, 10);

      if (mode->h_active * g_ascii_strtoll (rest + 1, NULL, 10) == mode->v_active * width)
        break;
    }
  return aspect->code;
}

static gboolean
write_mode (PsEdid *self, const char *path, const PsMode *mode, gboolean is_new, GError **error)
{
  g_autoptr (PsNodes) tree = ps_nodes_new_for_path (self, path);
  const PsNode *node = ps_nodes_require (tree, path, error);
  guint8 bytes[PS_DISPLAYID_TIMING_SIZE];
  guint size = PS_EDID_DESCRIPTOR_SIZE;

  if (node == NULL)
    return FALSE;

  if (node->layout == &ps_layout_displayid_timing)
    {
      size = PS_DISPLAYID_TIMING_SIZE;
      memcpy (bytes, node->bytes, size);
      if (!ps_displayid_timing_write (bytes, ps_displayid_timing_get_step_khz (node), mode, error))
        return FALSE;
      if (is_new)
        ps_bits_write (bytes, (PsBits){ 3, 0, 4 }, choose_aspect (mode));
    }
  else if (node->layout == &ps_layout_detailed_timing
           || (node->list != NULL && node->list->kind == PS_SECTION_DESCRIPTOR))
    {
      memcpy (bytes, node->bytes, size);
      if (!ps_dtd_write (bytes, mode, error))
        return FALSE;
      if (is_new || node->layout != &ps_layout_detailed_timing)
        {
          guint width;
          guint height;

          ps_edid_get_image_size (self, &width, &height);
          ps_dtd_write_image_size (bytes, width, height);
        }
    }
  else
    {
      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                   _ ("%s cannot hold a timing. Choose a descriptor or a DisplayID timing"), path);
      return FALSE;
    }
  return ps_edid_set_bytes (self, node->offset, bytes, size, error);
}

gboolean
ps_edid_write_mode (PsEdid *self, const char *path, const PsMode *mode, GError **error)
{
  return write_mode (self, path, mode, FALSE, error);
}

static gboolean
fits_descriptor (const PsMode *mode, GError **error)
{
  guint8 scratch[PS_EDID_DESCRIPTOR_SIZE] = { 0 };

  return ps_dtd_write (scratch, mode, error);
}

gboolean
ps_mode_needs_displayid (const PsMode *mode)
{
  guint8 scratch[PS_DISPLAYID_TIMING_SIZE] = { 0 };

  return !fits_descriptor (mode, NULL)
         && ps_displayid_timing_write (scratch, PS_TYPE1_CLOCK_STEP_KHZ, mode, NULL);
}

/* Adds @id to the first section with @layout that has room. NULL if none has. */
static char *
add_to_any (PsEdid *self, const PsLayout *layout, const char *id)
{
  g_autoptr (PsEdid) snapshot = ps_edid_copy (self);
  g_autoptr (PsNodes) tree = ps_nodes_new (snapshot);
  guint end = ps_edid_measure_own (self);
  char *path = NULL;

  for (guint i = 0; i < tree->len && path == NULL; i++)
    {
      const PsNode *node = tree->pdata[i];

      if (node->layout == layout && node->offset < end)
        ps_edid_add (self, node->path, id, &path, NULL);
    }
  return path;
}

static char *
add_to_new_block (PsEdid *self, const char *type, const char *id, GError **error)
{
  g_autofree char *block = NULL;
  char *path = NULL;

  if (ps_edid_add (self, NULL, type, &block, error))
    ps_edid_add (self, block, id, &path, error);
  return path;
}

static char *
add_descriptor (PsEdid *self, GError **error)
{
  char *path = add_to_any (self, &ps_layout_base, "timing");

  if (path == NULL)
    path = add_to_any (self, &ps_layout_cta, "timing");
  return path != NULL ? path : add_to_new_block (self, "cta", "timing", error);
}

static char *
get_first_entry (char *data_block, const char *id)
{
  g_autofree char *path = data_block;

  return path != NULL ? g_strconcat (path, ".", id, "1", NULL) : NULL;
}

static gboolean
has_displayid (const PsEdid *self)
{
  for (guint i = 1; i < ps_edid_count_own_blocks (self); i++)
    if (*ps_edid_get_block (self, i) == PS_EXTENSION_DISPLAYID)
      return TRUE;
  return FALSE;
}

static char *
add_to_displayid_block (PsEdid *self)
{
  char *path = add_to_any (self, &ps_layout_displayid, "type7_timings");

  if (path == NULL)
    path = add_to_any (self, &ps_layout_displayid, "type1_timings");
  return get_first_entry (path, "timing");
}

static char *
add_displayid_timing (PsEdid *self, const PsMode *mode, GError **error)
{
  gboolean is_first = !has_displayid (self);
  g_autofree char *block = NULL;
  guint8 scratch[PS_DISPLAYID_TIMING_SIZE] = { 0 };

  if (!ps_displayid_timing_write (scratch, PS_TYPE1_CLOCK_STEP_KHZ, mode, error))
    return NULL;

  char *path = add_to_any (self, &ps_layout_type7_timings, "timing");

  if (path == NULL)
    path = add_to_any (self, &ps_layout_type1_timings, "timing");
  if (path == NULL)
    path = add_to_displayid_block (self);
  if (path != NULL)
    return path;

  if (!ps_edid_add (self, NULL, "displayid", &block, error)
      || (is_first && !ps_edid_describe_in_displayid (self, block, mode, error)))
    return NULL;

  /* DisplayID requires a preferred timing of its own. */
  path = add_to_displayid_block (self);
  if (is_first)
    ps_edid_set_in (self, path, "preferred", "true", NULL);
  return path;
}

static char *
add_standard_timing (PsEdid *self, const PsMode *mode, GError **error)
{
  const PsDmt *dmt = ps_dmt_match (mode);
  g_autofree char *path = NULL;

  if (dmt == NULL || dmt->standard_code == 0)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                           _ ("No standard timing code means exactly this mode. Add it as a "
                              "detailed timing"));
      return NULL;
    }
  if (!ps_edid_add (self, "base.standard", "standard_timing", &path, error))
    return NULL;

  g_autoptr (PsNodes) tree = ps_nodes_new_for_block (self, 0);
  guint8 code[] = { dmt->standard_code >> 8, dmt->standard_code };

  ps_edid_set_bytes (self, ps_nodes_find (tree, path)->offset, code, sizeof code, NULL);
  return g_steal_pointer (&path);
}

static char *
add_vic (PsEdid *self, guint code, GError **error)
{
  g_autofree char *path = add_to_any (self, &ps_layout_video, "mode");

  if (path == NULL)
    path = get_first_entry (add_to_any (self, &ps_layout_cta, "video"), "mode");
  if (path == NULL)
    path = get_first_entry (add_to_new_block (self, "cta", "video", error), "mode");
  if (path == NULL || !ps_edid_set_number_in (self, path, "vic", code, error))
    return NULL;
  return g_steal_pointer (&path);
}

gboolean
ps_edid_add_vic (PsEdid *self, guint code, char **new_path, GError **error)
{
  g_autoptr (PsEdid) draft = ps_edid_copy (self);

  if (ps_vic_find (code) == NULL)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                           _ ("No VIC means exactly this mode. Add it as a detailed timing"));
      return FALSE;
    }

  g_autofree char *path = add_vic (draft, code, error);

  return path != NULL && adopt (self, draft, path, new_path);
}

gboolean
ps_edid_add_mode (PsEdid *self, const PsMode *mode, PsModePlace place, char **new_path,
                  GError **error)
{
  g_autoptr (PsEdid) draft = ps_edid_copy (self);
  g_autofree char *path = NULL;
  const PsVic *vic = ps_vic_match (mode);

  if (place == PS_MODE_PLACE_VIC)
    return ps_edid_add_vic (self, vic != NULL ? vic->code : 0, new_path, error);
  if (place == PS_MODE_PLACE_STANDARD)
    {
      path = add_standard_timing (draft, mode, error);
      return path != NULL && adopt (self, draft, path, new_path);
    }

  if (place == PS_MODE_PLACE_DISPLAYID)
    path = add_displayid_timing (draft, mode, error);
  else if (fits_descriptor (mode, error))
    path = add_descriptor (draft, error);
  return path != NULL && write_mode (draft, path, mode, TRUE, error)
         && adopt (self, draft, path, new_path);
}

static const PsEdidMode *
require_mode (const PsEdidModes *modes, const char *path, GError **error)
{
  const PsEdidMode *mode = ps_edid_modes_find (modes, path);

  if (mode == NULL)
    g_set_error (error, PS_ERROR, PS_ERROR_NOT_FOUND,
                 _ ("This EDID has no mode at “%s”. The “modes” command lists them"), path);
  return mode;
}

gboolean
ps_edid_remove_mode (PsEdid *self, const char *path, GError **error)
{
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (self);
  g_autoptr (PsNodes) tree = ps_nodes_new_for_path (self, path);
  const PsNode *node = ps_nodes_find (tree, path);
  const PsEdidMode *mode = require_mode (modes, path, error);

  if (mode == NULL)
    return FALSE;
  if (mode->source == PS_MODE_SOURCE_OVT)
    return ps_video_format_remove_rate (self, mode, error);
  if (node == NULL)
    return ps_edid_set (self, path, "false", error);

  /* A list of modes may not be empty, but HDMI's block holds more than its list. */
  const PsNode *owner = node->parent;

  if (owner->list != NULL && owner->list->kind == PS_SECTION_DATA_BLOCK
      && owner->layout != &ps_layout_hdmi && ps_node_count_elements (owner, node->list) == 1)
    return ps_edid_remove (self, owner->path, error);
  return ps_edid_remove (self, path, error);
}

/* The two change places, so that no room is needed and references to either follow. */
static gboolean
swap_with_first (PsEdid *self, const char *path, GError **error)
{
  g_autoptr (PsEditor) editor = ps_editor_new (self);
  guint offset = ps_nodes_find (editor->before, path)->offset;

  if (offset == PS_EDID_DESCRIPTORS_AT)
    return TRUE;
  ps_editor_move (editor, offset, PS_EDID_DESCRIPTOR_SIZE, PS_EDID_DESCRIPTORS_AT);
  ps_editor_move (editor, PS_EDID_DESCRIPTORS_AT + PS_EDID_DESCRIPTOR_SIZE, PS_EDID_DESCRIPTOR_SIZE,
                  offset);
  return ps_editor_commit (editor, NULL, error);
}

/* An order of preference overrides the first descriptor, so that must head it. */
static gboolean
head_preference (PsEdid *self, GError **error)
{
  g_autoptr (PsEdid) snapshot = ps_edid_copy (self);
  g_autoptr (PsNodes) tree = ps_nodes_new (snapshot);
  g_autofree char *path = NULL;
  const PsNode *block = NULL;

  for (guint i = 0; i < tree->len && block == NULL; i++)
    if (((const PsNode *) tree->pdata[i])->layout == &ps_layout_preference)
      block = tree->pdata[i];
  if (block == NULL || ps_node_byte (block, 2) == PS_SVR_FIRST_DETAILED)
    return TRUE;

  for (const PsNode *entry = block->first_child; entry != NULL && path == NULL; entry = entry->next)
    if (entry->bytes[0] == PS_SVR_FIRST_DETAILED)
      path = g_strdup (entry->path);
  if (path == NULL && !ps_edid_add (self, block->path, "choice", &path, error))
    return FALSE;
  return block->first_child == NULL || ps_edid_move (self, path, 1, NULL, error);
}

/* A detailed timing for @wanted that can change places with the first descriptor, or NULL. */
static char *
find_descriptor (const PsEdid *self, const PsEdidMode *wanted)
{
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (self);
  /* An extension's list of timings would end at anything else. */
  guint end = ps_edid_modes_find (modes, FIRST_DESCRIPTOR) != NULL ? ps_edid_measure_own (self)
                                                                   : PS_EDID_BLOCK_SIZE;

  if (wanted->source == PS_MODE_SOURCE_DETAILED && wanted->offset < end)
    return g_strdup (wanted->path);

  for (guint i = 0; i < modes->len; i++)
    {
      const PsEdidMode *mode = modes->pdata[i];

      if (mode->source == PS_MODE_SOURCE_DETAILED && mode->offset < end
          && ps_mode_equal_when_stored (&mode->mode, &wanted->mode))
        return g_strdup (mode->path);
    }
  return NULL;
}

static gboolean
make_first_descriptor (PsEdid *self, const PsEdidMode *mode, GError **error)
{
  g_autofree char *path = find_descriptor (self, mode);

  if (path == NULL && !ps_edid_add_mode (self, &mode->mode, PS_MODE_PLACE_DETAILED, &path, error))
    return FALSE;

  return swap_with_first (self, path, error) && head_preference (self, error)
         && (ps_edid_get_data (self)[PS_EDID_REVISION_AT] >= 4
             || ps_edid_set (self, "base.features.preferred_is_native", "true", error));
}

/* Leaves the mark only on the DisplayID timing at @path. FALSE if that has none to take. */
static gboolean
mark_in_displayid (PsEdid *self, const char *path)
{
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (self);

  if (!ps_edid_set_in (self, path, "preferred", "true", NULL))
    return FALSE;
  for (guint i = 0; i < modes->len; i++)
    {
      const PsEdidMode *other = modes->pdata[i];

      if (other->preferred && !g_str_equal (other->path, path))
        ps_edid_set_in (self, other->path, "preferred", "false", NULL);
    }
  return TRUE;
}

gboolean
ps_edid_prefer_mode (PsEdid *self, const char *path, char **new_path, GError **error)
{
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (self);
  g_autoptr (PsEdid) draft = ps_edid_copy (self);
  const PsEdidMode *mode = require_mode (modes, path, error);
  g_autofree char *added = NULL;

  if (mode == NULL)
    return FALSE;
  if (mode->only_420 || mode->mode.h_active == 0)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                   _ ("%s cannot be preferred: a preferred mode needs a known timing that the "
                      "display takes in RGB"),
                   path);
      return FALSE;
    }

  gboolean marked = mode->offset < ps_edid_measure_own (self) && mark_in_displayid (draft, path);

  if (fits_descriptor (&mode->mode, NULL))
    return make_first_descriptor (draft, mode, error)
           && adopt (self, draft, FIRST_DESCRIPTOR, new_path);
  if (marked)
    return adopt (self, draft, path, new_path);

  if (!ps_edid_add_mode (draft, &mode->mode, PS_MODE_PLACE_DISPLAYID, &added, error))
    return FALSE;
  if (mark_in_displayid (draft, added))
    return adopt (self, draft, added, new_path);
  g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
               _ ("%s cannot be preferred: no descriptor can hold it, and this revision of "
                  "DisplayID timings has no such mark"),
               path);
  return FALSE;
}
