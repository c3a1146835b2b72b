#include "edid/rules/ps-edid-rules.h"

#include "core/ps-error.h"
#include "edid/ps-edid-timing.h"
#include "edid/rules/ps-edid-rule-groups.h"

/* A fix can uncover another flaw, as removing a repeat does a wrong count, but not without end. */
#define MAX_FIX_RUNS (2 * PS_EDID_MAX_BLOCKS)

#define VTB_HEADER_SIZE 5

static void
check_vtb (PsEdidRules *self, const guint8 *block)
{
  const guint8 *at = block + VTB_HEADER_SIZE;
  guint size = block[2] * PS_EDID_DESCRIPTOR_SIZE + block[3] * PS_CVT_CODE_SIZE + block[4] * 2;

  if (VTB_HEADER_SIZE + size > PS_EDID_CHECKSUM_AT)
    {
      ps_report (self, PS_FATAL, "vtb.overrun", PS_AT (block + 2, 3),
                 _ ("The timings that the block counts need %u bytes, but it has room for %d"),
                 size, PS_EDID_CHECKSUM_AT - VTB_HEADER_SIZE);
      return;
    }
  for (guint i = 0; i < block[2]; i++, at += PS_EDID_DESCRIPTOR_SIZE)
    ps_rule_detailed_timing (self, at);
  for (guint i = 0; i < block[3]; i++, at += PS_CVT_CODE_SIZE)
    ps_rule_cvt_code (self, at);
  ps_rule_standard_timings (self, at, block[4]);
}

static void
check_extension (PsEdidRules *self, guint index)
{
  const guint8 *block = ps_edid_get_block (self->edid, index);

  switch (block[0])
    {
    case PS_EXTENSION_CTA:
      ps_rule_cta (self, index);
      break;
    case PS_EXTENSION_VTB:
      check_vtb (self, block);
      break;
    case PS_EXTENSION_DISPLAYID:
      ps_rule_displayid (self, index);
      break;
    case PS_EXTENSION_BLOCK_MAP:
      ps_rule_block_map (self, index);
      break;
    default:
      if (!ps_extension_tag_is_assigned (block[0]))
        ps_report (self, PS_BREACH, "edid.extension-tag", PS_AT (block, 1),
                   _ ("Block %u has the tag 0x%02X, which no current standard assigns"), index,
                   block[0]);
    }
}

static void
run_rules (PsEdidRules *self, const PsEdid *edid)
{
  self->edid = edid;
  self->data = ps_edid_get_data (edid);
  self->size = ps_edid_get_size (edid);

  ps_rule_framing (self);
  if (self->block_count == 0)
    return;
  ps_survey_cta (self);
  ps_rule_base (self);
  for (guint i = 1; i < self->block_count; i++)
    check_extension (self, i);
  ps_rule_modes_in_range (self);
  ps_rule_image_sizes (self);
  ps_rule_cta_whole (self);
  ps_rule_displayid_whole (self);
}

void
ps_edid_check (const PsEdid *edid, PsFindings *findings)
{
  PsEdidRules context = { .findings = findings };

  run_rules (&context, edid);
}

/* Moves the findings that one run fixes to @fixed, and returns their number. */
static guint
run_fixes (PsEdid *edid, const PsFinding *wanted, PsSeverity least, PsFindings *fixed)
{
  g_autoptr (PsEdid) before = ps_edid_copy (edid);
  g_autoptr (PsFindings) findings = ps_findings_new ();
  g_autoptr (GPtrArray) done = g_ptr_array_new ();
  PsEdidRules context = {
    .findings = findings,
    .repaired = edid,
    .wanted = wanted,
    .least = least,
    .fixed = done,
  };
  guint taken = 0;

  run_rules (&context, before);
  for (guint i = 0; taken < done->len;)
    if (findings->pdata[i] == done->pdata[taken])
      {
        g_ptr_array_add (fixed, g_ptr_array_steal_index (findings, i));
        taken++;
      }
    else
      i++;
  return taken;
}

gboolean
ps_edid_apply_fix (PsEdid *edid, const PsFinding *finding, GError **error)
{
  g_autoptr (PsFindings) fixed = ps_findings_new ();

  if (run_fixes (edid, finding, PS_SEVERITY_NOTE, fixed) > 0)
    return TRUE;
  g_set_error (error, PS_ERROR, PS_ERROR_NOT_FOUND,
               _ ("The EDID has no flaw “%s” that can be fixed there. Check it again"),
               finding->id);
  return FALSE;
}

PsFindings *
ps_edid_apply_fixes (PsEdid *edid, PsSeverity least)
{
  PsFindings *fixed = ps_findings_new ();

  /* Errors go first, since they make the bytes after them look wrong too. */
  for (guint run = 0; run < MAX_FIX_RUNS; run++)
    if (run_fixes (edid, NULL, PS_SEVERITY_ERROR, fixed) == 0
        && (least == PS_SEVERITY_ERROR || run_fixes (edid, NULL, least, fixed) == 0))
      break;
  return fixed;
}
