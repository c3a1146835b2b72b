/* What must hold of the findings and their fixes, whatever the bytes. */
#include "edid/rules/ps-edid-rules.h"
#include "support/ps-fuzz.h"

static PsFindings *
check (const PsEdid *edid)
{
  PsFindings *findings = ps_findings_new ();

  ps_edid_check (edid, findings);
  for (guint i = 0; i < findings->len; i++)
    {
      const PsFinding *finding = findings->pdata[i];

      g_assert_true (g_utf8_validate (finding->message, -1, NULL));
      g_assert_cmpuint (finding->offset + finding->length, <=, ps_edid_get_size (edid));
      g_assert_true (finding->length == 0 || finding->path != NULL);
      g_assert_true (finding->severity != PS_SEVERITY_ERROR || finding->nonconforming);
    }
  return findings;
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  if (size == 0 || size > PS_EDID_MAX_SIZE)
    return 0;

  g_autoptr (PsEdid) edid = ps_edid_new (data, size);
  g_autoptr (PsFindings) findings = check (edid);
  const PsFinding *one = findings->len > 0 ? findings->pdata[data[size - 1] % findings->len] : NULL;

  /* A fix that is offered works, and changes something. */
  if (one != NULL)
    {
      g_autoptr (PsEdid) copy = ps_edid_copy (edid);
      gboolean applied = ps_edid_apply_fix (copy, one, NULL);

      g_assert_true (applied || one->fix_label == NULL);
      g_assert_cmpint (applied, !=, ps_edid_equal (copy, edid));
    }

  /* Fixing comes to an end. */
  g_autoptr (PsFindings) fixed = ps_edid_apply_fixes (edid, PS_SEVERITY_NOTE);
  g_autoptr (PsFindings) left = check (edid);

  for (guint i = 0; i < left->len; i++)
    g_assert_null (((const PsFinding *) left->pdata[i])->fix_label);
  return 0;
}
