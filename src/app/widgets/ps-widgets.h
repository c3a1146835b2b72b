/* Small things that many pages need. No text given here is read as markup. */
#pragma once

#include "core/ps-finding.h"
#include "sequence/ps-sequence.h"

#include <adwaita.h>

#define PS_RESOURCE(name) "/org/panelsmith/Panelsmith/" name

void ps_widget_set_accessible_name (GtkWidget *widget, const char *name);
/* Call it after setting a menu with submenus. GTK 4.8 leaves the focus in a menu that closes from
 * one, where no shortcut works. */
void ps_menu_button_keep_shortcuts (GtkMenuButton *button);
void ps_widget_set_css_class (GtkWidget *widget, const char *css_class, gboolean on);
/* Scrolls the enclosing view to @widget, once it has been laid out. */
void ps_widget_scroll_into_view (GtkWidget *widget);
/* Empties a GtkBox, GtkListBox or GtkFlowBox. */
void ps_widget_remove_children (GtkWidget *container);

/* Left-aligned and wrapping. @css_classes are separated by spaces; may be NULL. */
GtkWidget *ps_text_label_new (const char *text, const char *css_classes);
/* Shows @text, or hides the label when that is NULL or empty. */
void ps_text_label_update (GtkWidget *label, const char *text);
/* A flat button whose tooltip is also its accessible name. */
GtkWidget *ps_icon_button_new (const char *icon_name, const char *name);
/* An AdwActionRow. @subtitle may be NULL. */
GtkWidget *ps_text_row_new (const char *title, const char *subtitle);
/* The same, with each text cut short where it would wrap. It is far quicker to lay out. */
GtkWidget *ps_short_text_row_new (const char *title, const char *subtitle);
/* A vertical GtkBox with a caption over a large *@value label. */
GtkWidget *ps_figure_card_new (const char *caption, GtkWidget **value);
/* Rows with a frame around them and no selection. */
GtkWidget *ps_boxed_list_new (void);

/* A refusal without the "base.gamma: " before it, which the row beside it makes needless. */
const char *ps_refusal_skip_path (const char *message);

/* Shows a severity by shape, colour and tooltip. */
void ps_image_show_severity (GtkImage *image, PsSeverity severity);
/* The same for an interval's status; a widget that is no image takes the colour alone. */
void ps_image_show_status (GtkImage *image, PsStatus status, const char *name);
void ps_widget_show_status (GtkWidget *widget, PsStatus status);
