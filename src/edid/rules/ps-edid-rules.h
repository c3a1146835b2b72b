/* Judging an EDID by the rules of its standards, and repairing what has one right answer. */
#pragma once

#include "core/ps-finding.h"
#include "edid/ps-edid.h"

/* Appends to @findings, whatever the bytes are. */
void ps_edid_check (const PsEdid *edid, PsFindings *findings);

/* Applies the fix of a finding that has a fix_label, and keeps the checksums over it right. Fails,
 * changing nothing, if @edid no longer has that flaw. */
gboolean ps_edid_apply_fix (PsEdid *edid, const PsFinding *finding, GError **error);

/* Applies fixes, the gravest first, until no finding of severity @least or worse has one. Returns
 * the findings that it fixed. */
PsFindings *ps_edid_apply_fixes (PsEdid *edid, PsSeverity least);
