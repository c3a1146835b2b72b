/* The reminder, at start-up, of a write that did not finish. */
#pragma once

#include <gtk/gtk.h>

/* If a write was interrupted, offers to restore its backup. */
void ps_interrupted_write_offer (GtkWidget *parent);
