/* What the checks across a profile's parts share. A conflict inside the datasheet is a warning;
 * only a choice outside its limits is an error. A comparison with an unknown value is false, so
 * what is unknown gives no finding. */
#pragma once

#include "panel/ps-panel.h"
#include "panel/ps-words.h"

typedef struct
{
  const PsPanel *panel;
  PsFindings *findings;
  PsWords *words;
} PsAudit;

typedef enum
{
  PS_COLUMN_MIN,
  PS_COLUMN_TYP,
  PS_COLUMN_MAX,
  PS_N_COLUMNS,
} PsColumn;

double ps_column_get (PsLimits limits, PsColumn column);
/* "minimum", "typical" or "maximum" */
const char *ps_column_get_label (PsColumn column);

double ps_audit_get (const PsAudit *self, PsFact fact, PsColumn column);
/* The path of the field; @column counts only for a triple. */
const char *ps_audit_path (PsAudit *self, PsFact fact, PsColumn column);
const char *ps_audit_say (PsAudit *self, double value, PsUnit unit, guint max_decimals);
/* Whether both are known and differ by more than @share of the larger. */
gboolean ps_differ (double a, double b, double share);

void ps_audit_general (PsAudit *self);
void ps_audit_connectors (PsAudit *self);
void ps_audit_power (PsAudit *self);
void ps_audit_timing (PsAudit *self);
/* Lest silence about an EDID be taken for approval. */
void ps_audit_timing_is_known (PsAudit *self);
void ps_audit_link (PsAudit *self);
void ps_audit_edid (PsAudit *self, const PsEdid *edid);
void ps_audit_edid_modes (PsAudit *self, const PsEdid *edid);
/* @subject starts each message. */
void ps_audit_mode (PsAudit *self, const PsMode *mode, const char *subject);
void ps_audit_mode_link (PsAudit *self, const PsMode *mode, const char *subject);
