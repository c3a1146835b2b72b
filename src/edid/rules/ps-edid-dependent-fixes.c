#include "edid/rules/ps-edid-dependent-fixes.h"

#include "edid/edit/ps-mode-limits.h"
#include "edid/edit/ps-section-defaults.h"
#include "edid/edit/ps-section-values.h"
#include "edid/ps-edid-sections.h"
#include "edid/ps-edid-structure.h"
#include "edid/ps-edid-timing.h"
#include "edid/tables/ps-tables.h"
#include "timing/ps-vic.h"

#define CAPABILITY_SIZE 3
#define CTA_WITH_DATA_BLOCKS 3
/* Each of these fixes reads the whole EDID anew, and no display has more blocks. */
#define MAX_BLOCKS 8

typedef void (*Edit) (const PsEdidRules *self, PsEdid *draft);

/* NULL if the edit changes nothing, or would need a larger memory. */
static PsEdid *
try_edit (const PsEdidRules *self, const PsEdid *edid, Edit edit)
{
  g_autoptr (PsEdid) draft = ps_edid_copy (edid);

  edit (self, draft);
  if (ps_edid_get_size (draft) > ps_edid_get_size (edid) || ps_edid_equal (draft, edid))
    return NULL;
  return g_steal_pointer (&draft);
}

static void
offer (PsEdidRules *self, const char *label, Edit edit)
{
  if (!ps_fix_is_wanted (self, label))
    return;

  g_autoptr (PsEdid) draft = try_edit (self, self->repaired, edit);

  /* An earlier fix of this run may have done it already. */
  if (draft == NULL)
    {
      g_ptr_array_remove (self->fixed, self->last);
      return;
    }
  ps_edid_splice (self->repaired, 0, ps_edid_get_size (self->repaired), ps_edid_get_data (draft),
                  ps_edid_get_size (draft));
  self->resized = TRUE;
}

/* Only a trial tells whether there is room. That is slow, so it is for the rarer flaws. */
static void
offer_if_it_works (PsEdidRules *self, const char *label, Edit edit)
{
  g_autoptr (PsEdid) trial = self->last != NULL && self->block_count <= MAX_BLOCKS
                                 ? try_edit (self, self->edid, edit)
                                 : NULL;

  if (trial != NULL)
    offer (self, label, edit);
}

static void
raise_hdmi_limit (const PsEdidRules *self, PsEdid *draft)
{
  ps_edid_raise_hdmi_limits (draft, self->max_clock_khz / 1000.0);
}

void
ps_fix_hdmi_limit (PsEdidRules *self)
{
  offer_if_it_works (self, N_ ("Raise the limit, which claims more than the maker did"),
                     raise_hdmi_limit);
}

static void
add_capability (const PsEdidRules *self, PsEdid *draft)
{
  g_autofree char *block =
      g_strdup_printf ("block%u", (guint) (self->cta.header - self->data) / PS_EDID_BLOCK_SIZE);
  g_autofree char *path = NULL;

  if (ps_edid_add (draft, block, ps_layout_video_capability.id, &path, NULL))
    ps_edid_describe_capability (draft, path);
}

void
ps_fix_by_adding_capability (PsEdidRules *self)
{
  const guint8 *header = self->cta.header;
  guint spare = ps_cta_count_free_bytes (self->edid, (header - self->data) / PS_EDID_BLOCK_SIZE);

  /* Half of all monitors lack one, so this is judged without a trial. */
  if (self->block_count <= MAX_BLOCKS && header[1] >= CTA_WITH_DATA_BLOCKS
      && spare >= CAPABILITY_SIZE && ps_bytes_are (header + PS_EDID_CHECKSUM_AT - spare, spare, 0)
      && ps_findings_find (self->findings, "data-block.overrun") == NULL
      && ps_findings_find (self->findings, "cta.offset") == NULL)
    offer (self, N_ ("Add one with a selectable range, which claims more than the maker did"),
           add_capability);
}

static void
add_twin (const PsEdidRules *self, PsEdid *draft)
{
  ps_edid_add_vic (draft, ps_hdmi_vic_to_vic (self->data[self->last->offset]), NULL, NULL);
}

void
ps_fix_by_adding_twin (PsEdidRules *self)
{
  offer_if_it_works (self, N_ ("Add the VIC"), add_twin);
}

static void
remove_section (const PsEdidRules *self, PsEdid *draft)
{
  g_autofree char *path = ps_edid_locate_section (draft, self->last->offset);

  if (path != NULL && !ps_edid_remove_mode (draft, path, NULL))
    ps_edid_remove (draft, path, NULL);
}

void
ps_fix_by_removing_section (PsEdidRules *self, const char *label)
{
  offer_if_it_works (self, label, remove_section);
}

/* No progressive mode is native, so the count of native detailed timings goes to 0. */
static void
unmark_interlaced (const PsEdidRules *self, PsEdid *draft)
{
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (draft);

  for (guint i = 0; i < modes->len; i++)
    {
      const PsEdidMode *mode = modes->pdata[i];

      if (mode->native && mode->source == PS_MODE_SOURCE_DETAILED)
        ps_edid_set_number_of (draft, &ps_layout_cta, "native_timings", 0);
      else if (mode->native)
        ps_edid_set_in (draft, mode->path, "native", "false", NULL);
    }
}

void
ps_fix_interlaced_native_marks (PsEdidRules *self)
{
  offer_if_it_works (self, N_ ("Take away its native mark"), unmark_interlaced);
}

/* Marking any other timing would change the mode that hosts start in. */
static void
prefer_base_timing (const PsEdidRules *self, PsEdid *draft)
{
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (draft);
  g_autofree char *slot = ps_edid_locate_section (draft, PS_EDID_DESCRIPTORS_AT);
  const PsEdidMode *first = ps_edid_modes_find (modes, slot);
  g_autofree char *path = NULL;

  for (guint i = 0; first != NULL && i < modes->len && path == NULL; i++)
    {
      const PsEdidMode *mode = modes->pdata[i];

      if (mode->source == PS_MODE_SOURCE_DISPLAYID
          && *ps_edid_get_block (draft, mode->offset / PS_EDID_BLOCK_SIZE) == PS_EXTENSION_DISPLAYID
          && ps_mode_equal_when_stored (&mode->mode, &first->mode))
        path = g_strdup (mode->path);
    }
  if (path != NULL
      || (first != NULL
          && ps_edid_add_mode (draft, &first->mode, PS_MODE_PLACE_DISPLAYID, &path, NULL)))
    ps_edid_set_in (draft, path, "preferred", "true", NULL);
}

void
ps_fix_displayid_preference (PsEdidRules *self)
{
  offer_if_it_works (self, N_ ("Give it the base block’s preferred timing"), prefer_base_timing);
}
