/* A chip that is read past its EDID gives blank bytes, or the EDID again. After an edit such a copy
 * would still say what the edit took back, and a new block belongs where the blank bytes are. */
#include "edid/jobs/ps-job.h"
#include "edid/rules/ps-edid-rules.h"

#include <string.h>

#define BLOCK PS_EDID_BLOCK_SIZE

PsEdid *
ps_edid_copy_without_surplus (const PsEdid *self)
{
  return ps_edid_new (ps_edid_get_data (self), ps_edid_measure_own (self));
}

static gboolean
is_copy (const PsEdid *edid, gsize offset, gsize size, const PsFinding *repeat)
{
  if (repeat != NULL && offset >= repeat->offset && offset < repeat->offset + repeat->length)
    return TRUE;
  for (guint i = ps_edid_count_own_blocks (edid); i > 0; i--)
    if (memcmp (ps_edid_get_data (edid) + offset, ps_edid_get_block (edid, i - 1), size) == 0)
      return TRUE;
  return FALSE;
}

/* Bytes that are neither may be somebody's calibration, and keep the rest in place too. */
static gboolean
is_blank_or_copied (const PsEdid *edid, gboolean *has_copy)
{
  g_autoptr (PsFindings) findings = ps_findings_new ();
  gsize end = ps_edid_get_size (edid);

  ps_edid_check (edid, findings);

  for (gsize at = ps_edid_measure_own (edid); at < end; at += BLOCK)
    {
      gsize size = MIN (BLOCK, end - at);

      if (ps_bytes_are_blank (ps_edid_get_data (edid) + at, size))
        continue;
      if (!is_copy (edid, at, size, ps_findings_find (findings, "edid.repeated")))
        return FALSE;
      *has_copy = TRUE;
    }
  return TRUE;
}

static GBytes *
dup_surplus (const PsEdid *edid)
{
  gsize own = ps_edid_measure_own (edid);

  return g_bytes_new (ps_edid_get_data (edid) + own, ps_edid_get_size (edid) - own);
}

static gboolean
lacks_blocks (const PsEdid *edid)
{
  return ps_edid_count_declared_blocks (edid) > ps_edid_count_own_blocks (edid);
}

static gboolean
drop_surplus (PsJob *self, GBytes *surplus, gboolean grew)
{
  g_autoptr (GBytes) was = dup_surplus (self->dump);
  guint size = g_bytes_get_size (surplus);
  gboolean has_copy = FALSE;

  if (ps_edid_equal (self->before, self->edid) || lacks_blocks (self->edid)
      || !g_bytes_equal (was, surplus) || !is_blank_or_copied (self->dump, &has_copy))
    return FALSE;
  if (has_copy)
    ps_job_note (self,
                 _ ("The %u bytes after the EDID only repeated it. They are removed, since they "
                    "would now contradict it"),
                 size);
  else if (grew)
    ps_job_note (self, _ ("The %u blank bytes after the EDID make way for the new block"), size);
  return has_copy || grew;
}

void
ps_job_settle_surplus (PsJob *self, const PsEdid *target)
{
  g_autoptr (GBytes) surplus = dup_surplus (target);
  gsize own = ps_edid_get_size (self->edid);
  gsize size = g_bytes_get_size (surplus);
  gboolean grew = own > ps_edid_get_size (self->before);

  if (lacks_blocks (self->edid))
    ps_job_note (self, _ ("An extension block of this EDID is missing or blank, so the job could "
                          "not reach what that block says"));
  else if (grew && lacks_blocks (self->before))
    ps_job_note (self, _ ("The EDID counted an extension block that was missing or blank, and the "
                          "new block takes its place. If the display has that block, read the "
                          "whole EDID and edit that instead"));

  if (size == 0 || drop_surplus (self, surplus, grew))
    return;
  if (own + size > MAX (ps_edid_get_size (target), (gsize) PS_EDID_MAX_SIZE))
    ps_job_refuse (self, _ ("An EDID has room for only %d blocks. Remove one first"),
                   PS_EDID_MAX_BLOCKS);
  else
    ps_edid_splice (self->edid, own, 0, g_bytes_get_data (surplus, NULL), size);
}
