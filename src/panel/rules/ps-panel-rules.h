/* What the rules across a profile's parts share. A conflict inside the datasheet is a warning;
 * only a choice outside its limits is an error. A comparison with an unknown value is false, so
 * what is unknown gives no finding. */
#pragma once

#include "panel/ps-panel.h"
#include "panel/ps-text-pool.h"

typedef struct
{
  const PsPanel *panel;
  PsFindings *findings;
  PsTextPool *words;
} PsPanelRules;

typedef enum
{
  PS_LIMIT_KIND_MIN,
  PS_LIMIT_KIND_TYP,
  PS_LIMIT_KIND_MAX,
  PS_N_LIMIT_KINDS,
} PsLimitKind;

double ps_limit_kind_get (PsLimits limits, PsLimitKind column);
/* "minimum", "typical" or "maximum" */
const char *ps_limit_kind_get_label (PsLimitKind column);

double ps_rules_get (const PsPanelRules *self, PsFact fact, PsLimitKind column);
/* The path of the field; @column counts only for a triple. */
const char *ps_rules_path (PsPanelRules *self, PsFact fact, PsLimitKind column);
const char *ps_rules_say (PsPanelRules *self, double value, PsUnit unit, guint max_decimals);
/* On every connector. */
guint ps_rules_count_pins (const PsPanelRules *self, PsPinRole role);
/* Whether both are known and differ by more than @share of the larger. */
gboolean ps_differ (double a, double b, double share);

void ps_panel_rules_general (PsPanelRules *self);
void ps_panel_rules_commands (PsPanelRules *self);
void ps_panel_rules_connectors (PsPanelRules *self);
void ps_panel_rules_power (PsPanelRules *self);
void ps_panel_rules_rails (PsPanelRules *self);
void ps_panel_rules_bus (PsPanelRules *self);
void ps_panel_rules_porches (PsPanelRules *self);
void ps_panel_rules_timing (PsPanelRules *self);
/* Lest silence about an EDID be taken for approval. */
void ps_panel_rules_timing_is_known (PsPanelRules *self);
void ps_panel_rules_link (PsPanelRules *self);
void ps_panel_rules_edid (PsPanelRules *self, const PsEdid *edid);
void ps_panel_rules_edid_modes (PsPanelRules *self, const PsEdid *edid);
/* @subject starts each message. */
void ps_panel_rules_mode (PsPanelRules *self, const PsMode *mode, const char *subject);
void ps_panel_rules_mode_porches (PsPanelRules *self, const PsMode *mode, const char *subject);
void ps_panel_rules_mode_link (PsPanelRules *self, const PsMode *mode, const char *subject);
