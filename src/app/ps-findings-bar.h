/* Counts the document's findings and shows the gravest; opens to list them all. */
#pragma once

#include "document/ps-document.h"
#include "sequence/ps-sequence.h"

#include <adwaita.h>

#define PS_TYPE_FINDINGS_BAR (ps_findings_bar_get_type ())
G_DECLARE_FINAL_TYPE (PsFindingsBar, ps_findings_bar, PS, FINDINGS_BAR, GtkBox)

PsFindingsBar *ps_findings_bar_new (PsDocument *document);
void ps_findings_bar_toggle (PsFindingsBar *self);
/* The verdict on a capture, which leads to its page. NULL as @text takes it away. */
void ps_findings_bar_show_verdict (PsFindingsBar *self, PsStatus status, const char *text);
