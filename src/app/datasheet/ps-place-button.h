/* A link to a field's place in the profile's datasheet. It shows only while there is one. */
#pragma once

#include "document/ps-document.h"

#include <adwaita.h>

#define PS_TYPE_PLACE_BUTTON (ps_place_button_get_type ())
G_DECLARE_FINAL_TYPE (PsPlaceButton, ps_place_button, PS, PLACE_BUTTON, GtkButton)

/* @name is the field's, for people. */
GtkWidget *ps_place_button_new (PsDocument *document, const char *path, const char *name);
