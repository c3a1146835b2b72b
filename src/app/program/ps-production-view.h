/* The settings of production mode, and the panels of this run. Emits "start". */
#pragma once

#include "app/program/ps-device-job.h"

#include <adwaita.h>

#define PS_TYPE_PRODUCTION_VIEW (ps_production_view_get_type ())
G_DECLARE_FINAL_TYPE (PsProductionView, ps_production_view, PS, PRODUCTION_VIEW, GtkBox)

/* Suggests a log for the document with this name, unless the user has chosen one. */
void ps_production_view_suggest_log (PsProductionView *self, const char *name);
void ps_production_view_set_state (PsProductionView *self, gboolean busy, gboolean can_start);
/* Gives the settings to a job that has its EDID, or says beside them what is wrong. */
gboolean ps_production_view_fill_job (PsProductionView *self, PsDeviceJob *job);
void ps_production_view_add_panel (PsProductionView *self, guint serial,
                                   const PsWriteResult *result);
