/* One interval of the list. */
#pragma once

#include "app/sequence/ps-sequence-state.h"

#include <adwaita.h>

#define PS_TYPE_INTERVAL_LIST_ROW (ps_interval_list_row_get_type ())
G_DECLARE_FINAL_TYPE (PsIntervalListRow, ps_interval_list_row, PS, INTERVAL_LIST_ROW, GtkListBoxRow)

PsIntervalListRow *ps_interval_list_row_new (PsSequenceState *state, const PsInterval *interval);
/* Whether it was made for this interval of the shown sequence. */
gboolean ps_interval_list_row_suits (PsIntervalListRow *self, const PsInterval *interval);
const char *ps_interval_list_row_get_name (PsIntervalListRow *self);
void ps_interval_list_row_update (PsIntervalListRow *self, const PsInterval *interval);
void ps_interval_list_row_highlight (PsIntervalListRow *self);
void ps_interval_list_row_focus_value (PsIntervalListRow *self);
