/* What the last test of the connection found, and the button that saves its report. */
#pragma once

#include "device/diagnose/ps-diagnosis.h"

#include <adwaita.h>

#define PS_TYPE_CONNECTION_VIEW (ps_connection_view_get_type ())
G_DECLARE_FINAL_TYPE (PsConnectionView, ps_connection_view, PS, CONNECTION_VIEW, GtkBox)

/* @diagnosis is NULL while there is none for the selected adapter. */
void ps_connection_view_show (PsConnectionView *self, const PsDiagnosis *diagnosis);
