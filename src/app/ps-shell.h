/* What a page or a dialog can ask of the main window that holds or owns @widget. */
#pragma once

#include "document/ps-content.h"
#include "sequence/ps-sequence.h"

#include <adwaita.h>

void ps_shell_toast (GtkWidget *widget, const char *text);
/* Shows the field, section or interval on whichever page has it. */
void ps_shell_go_to (GtkWidget *widget, const char *path);
/* Shows the open capture's verdict beside the profile's findings. NULL as @text takes it away. */
void ps_shell_show_verdict (GtkWidget *widget, PsStatus status, const char *text);
/* Whether the profile remembers a PDF. */
gboolean ps_shell_has_datasheet (GtkWidget *widget);
/* Takes @content as unsaved work: in this window if that is empty, or else in a new one. */
void ps_shell_open_content (GtkWidget *widget, PsContent *content);

/* Between the two, neither the window nor its document can be closed; trying shows @reason. */
void ps_shell_hold (GtkWidget *widget, const char *reason);
void ps_shell_release (GtkWidget *widget, const char *reason);
