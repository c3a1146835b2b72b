/* A panel's link budget at one pixel clock, as rows to show. */
#pragma once

#include "panel/ps-panel.h"

typedef enum
{
  PS_BUDGET_INFO, /* nothing limits it */
  PS_BUDGET_FITS,
  PS_BUDGET_EXCEEDS,
} PsBudgetStatus;

typedef struct
{
  char *id;     /* "lane_rate_mbps", "rbr_share_percent", "hs_prepare_ns" */
  char *label;  /* translated, like text and remark */
  char *text;   /* the value or its limits, with the unit */
  char *remark; /* may be NULL */
  PsUnit unit;
  double value; /* NAN for a D-PHY timing, which has only limits */
  PsLimits limits;
  PsBudgetStatus status;
  gboolean is_option; /* one of several link rates, of which only one has to fit */
} PsBudgetRow;

/* If not, the panel is written to, and the clock below is the bus's: the SPI clock, the rate of
 * writes, or a DSI lane's bit rate. Its default is the typical one, or else the highest. */
gboolean ps_panel_budget_has_pixel_clock (const PsPanel *self);
/* An array of PsBudgetRow that owns its elements. The error names the fact that is missing. */
GPtrArray *ps_panel_list_budget (const PsPanel *self, double pixel_clock_khz, GError **error);
/* The clock of the panel's mode or, without a mode, its typical one; NAN if both are unknown. */
double ps_panel_get_budget_clock_khz (const PsPanel *self);
/* Of all the rows together; PS_BUDGET_INFO if none has a limit. */
PsBudgetStatus ps_budget_get_status (const GPtrArray *rows);
