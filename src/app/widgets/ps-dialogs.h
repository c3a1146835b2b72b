/* The toolkit's message and file dialogs, each behind one function because later versions replace
 * them. Callbacks get @owner back, and are not called if the user cancels or @owner is gone. No
 * text is read as markup. */
#pragma once

#include <adwaita.h>

typedef void (*PsResponseFunc) (GtkWidget *owner, const char *response, gpointer data);
typedef void (*PsPathFunc) (GtkWidget *owner, const char *path);
typedef void (*PsPathsFunc) (GtkWidget *owner, const char *const *paths);

typedef struct
{
  const char *id;
  const char *label; /* translated, with a mnemonic */
  AdwResponseAppearance appearance;
} PsResponse;

typedef struct
{
  const char *heading;
  const char *body;
  GtkWidget *extra;        /* may be NULL */
  PsResponse responses[3]; /* after Cancel; a suggested one is the default */
} PsQuestion;

void ps_dialog_tell (GtkWidget *owner, const char *heading, const char *body);
void ps_dialog_ask (GtkWidget *owner, const PsQuestion *question, PsResponseFunc callback,
                    gpointer data, GDestroyNotify destroy);

void ps_dialog_open_file (GtkWidget *owner, const char *title, PsPathFunc callback);
void ps_dialog_open_files (GtkWidget *owner, const char *title, PsPathsFunc callback);
void ps_dialog_save_file (GtkWidget *owner, const char *title, const char *suggested_name,
                          PsPathFunc callback);
void ps_dialog_open_folder (GtkWidget *owner, const char *title, PsPathFunc callback);
