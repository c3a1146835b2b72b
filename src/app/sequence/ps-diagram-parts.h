/* The diagram's signals, edges and arrows as named places, for screen readers and magnifiers, which
 * cannot look into a picture. The layer shows nothing, and takes no input. */
#pragma once

#include "draw/sequence/ps-diagram.h"

#include <adwaita.h>

GtkFixed *ps_diagram_parts_new (void);
void ps_diagram_parts_update (GtkFixed *self, const PsSequence *sequence, const PsDiagram *diagram);
