/* The attached adapters, which follow hot-plug, the simulated EEPROM, and the choice of chip. Emits
 * "changed" when another adapter, or none, is selected. */
#pragma once

#include "app/program/ps-device-job.h"

#include <adwaita.h>

#define PS_TYPE_ADAPTER_CHOOSER (ps_adapter_chooser_get_type ())
G_DECLARE_FINAL_TYPE (PsAdapterChooser, ps_adapter_chooser, PS, ADAPTER_CHOOSER, GtkBox)

/* NULL while none is selected. */
const PsAdapterInfo *ps_adapter_chooser_get_adapter (PsAdapterChooser *self);
/* For the selected adapter and chip. */
PsDeviceJob *ps_adapter_chooser_new_job (PsAdapterChooser *self, PsDeviceJobKind kind);
/* Makes ready to restore a backup that was made through the adapter with this key. */
void ps_adapter_chooser_prefer (PsAdapterChooser *self, const char *key);
/* While a job runs, all that can be done is to swap the simulated panel, if @may_swap. */
void ps_adapter_chooser_set_busy (PsAdapterChooser *self, gboolean busy, gboolean may_swap);
