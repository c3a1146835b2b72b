/* The sidebar and the pages of one document. A page is built when it is first shown. */
#pragma once

#include "app/ps-findings-bar.h"
#include "document/ps-document.h"

#include <adwaita.h>

#define PS_TYPE_PAGES (ps_pages_get_type ())
G_DECLARE_FINAL_TYPE (PsPages, ps_pages, PS, PAGES, GtkBox)

PsPages *ps_pages_new (PsDocument *document);
void ps_pages_show (PsPages *self, const char *id);
void ps_pages_go_to (PsPages *self, const char *path);
PsFindingsBar *ps_pages_get_findings_bar (PsPages *self);
void ps_pages_toggle_datasheet (PsPages *self);
/* Goes to a field, and opens the datasheet beside it. */
void ps_pages_show_in_datasheet (PsPages *self, const char *path);

/* Whether the sidebar lists the page for @content. */
gboolean ps_pages_applies (const char *id, const PsContent *content);
/* The title of the page that has @path. */
const char *ps_pages_get_title_for_path (const char *path);
/* Gives the pages Alt+1 to Alt+0, through the action "win.page". */
void ps_pages_set_shortcuts (GtkApplication *application);
