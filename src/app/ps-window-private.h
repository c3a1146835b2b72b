#pragma once

#include "app/ps-pages.h"
#include "app/ps-search-button.h"
#include "app/ps-window.h"

typedef void (*PsWindowFunc) (PsWindow *self);

struct _PsWindow
{
  AdwApplicationWindow parent_instance;

  AdwWindowTitle *title;
  AdwToastOverlay *toasts;
  AdwSplitButton *open_button;
  GtkMenuButton *menu_button;
  GtkWidget *program_button;
  PsSearchButton *search;
  GMenu *new_menu;
  GMenu *recent_menu;
  GMenu *formats_menu;

  /* All NULL while the start page shows. */
  PsDocument *document;
  PsRecovery *recovery;
  PsPages *pages;
  char *provenance; /* where the document came from, for the subtitle */

  GPtrArray *holds; /* why it cannot close, the oldest reason first */
  guint inhibit_cookie;
  gboolean saving;
  gboolean saves_image;
  gboolean saves_whole;
  PsWindowFunc after_save; /* what the user was doing when asked about unsaved work */
  gboolean closed;
};

/* In this window if it is empty, or else in a new one. Returns that window. */
PsWindow *ps_window_open_document (PsWindow *self, PsDocument *document, const char *provenance);

void ps_window_init_open (PsWindow *self);
void ps_window_init_save (PsWindow *self);
void ps_window_init_profile (PsWindow *self);

/* Calls @next once nothing would be lost by it, if ever. */
void ps_window_confirm_leaving (PsWindow *self, PsWindowFunc next);
