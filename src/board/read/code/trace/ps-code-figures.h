/* The figures that source code gives by name, such as HBP, .htotal or hsync_front_porch. */
#pragma once

#include "board/read/ps-board-draft.h"
#include "board/read/ps-tokens.h"

/* The values of the figure "dsi.traffic". */
typedef enum
{
  PS_TRAFFIC_COMMAND,
  PS_TRAFFIC_SYNC_PULSE,
  PS_TRAFFIC_SYNC_EVENT,
  PS_TRAFFIC_BURST,
} PsTraffic;

typedef struct PsFigures PsFigures;

PsFigures *ps_figures_new (void);
PsFigures *ps_figures_ref (PsFigures *self);
void ps_figures_unref (PsFigures *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsFigures, ps_figures_unref)

/* Each returns whether @name is that of a figure. A member of a Linux structure is named with its
 * owner, as "drm_display_mode.clock". NAN says that the value could not be worked out. */
gboolean ps_figures_put (PsFigures *self, const char *name, double value, guint line);
gboolean ps_figures_put_limits (PsFigures *self, const char *name, PsLimits value, guint line);
/* For figures that are gathered from a whole file: two that differ cancel each other. */
gboolean ps_figures_offer (PsFigures *self, const char *name, double value, guint line);
void ps_figures_offer_choice (PsFigures *self, const char *name, const char *id, guint line);
/* Keeps ps_figures_scan off @line. */
void ps_figures_skip_line (PsFigures *self, guint line);
/* Offers every "NAME = 1", "NAME: 1" and "NAME (1)" from @first on. */
void ps_figures_scan (PsFigures *self, const PsToken *first);

gboolean ps_figures_were_on_line (const PsFigures *self, guint line);
gboolean ps_figures_have_size (const PsFigures *self);
gboolean ps_figures_have_timing (const PsFigures *self);
/* @interface is the id of the one that the calls imply, or NULL. */
void ps_figures_fill_draft (const PsFigures *self, const char *interface, PsBoardDraft *draft);
