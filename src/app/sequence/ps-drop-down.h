/* Drop-downs whose lists come from the document, and may hold text of any length. */
#pragma once

#include <adwaita.h>

/* Names it, gives it an empty list if it has none, and lets it cut long text short. */
void ps_drop_down_prepare (GtkDropDown *self, const char *name);
/* Keeps the list, and so the selection, if it is the same. */
void ps_drop_down_set_items (GtkDropDown *self, const char *const *items);
