/* A profile: the facts of a panel's datasheet, its connectors, its power sequences and its EDID.
 * Whatever is unknown is NAN or NULL. */
#pragma once

#include "core/ps-finding.h"
#include "edid/ps-edid.h"
#include "panel/connector/ps-connector.h"
#include "sequence/ps-sequence.h"
#include "timing/link/ps-link.h"
#include "timing/ps-blanking.h"
#include "timing/ps-mode.h"

#define PS_PANEL_FORMAT "panelsmith-panel"
/* The newest format. A file gets the oldest version whose readers understand all that it holds. */
#define PS_PANEL_VERSION 2
#define PS_PANEL_SUFFIX ".panel.json"
#define PS_PANEL_MAX_FILE_SIZE (2 * 1024 * 1024)

typedef struct PsPanel PsPanel;

/* Knows nothing. See ps-panel-template.h for other starting points. */
PsPanel *ps_panel_new (void);
PsPanel *ps_panel_copy (const PsPanel *self);
void ps_panel_free (PsPanel *self);

/* The file. Text that is not a profile at all fails with PS_ERROR_WRONG_KIND. */
gboolean ps_panel_sniff (const char *text);
PsPanel *ps_panel_read (const char *text, GError **error);
PsPanel *ps_panel_load (const char *path, GError **error);
char *ps_panel_write (const PsPanel *self);

/* Fields: the facts, "rail.<ID>.…", "connectors.count", "connector<N>.…" and "sequence.…", but not
 * the EDID's. Besides the listed paths, get and set take a fact's or a pin's ".origin", ".printed"
 * and ".note". An unknown value is got as "", and setting "" makes a value unknown. A refused value
 * changes nothing. */
PsFields *ps_panel_list_fields (const PsPanel *self);
char *ps_panel_get (const PsPanel *self, const char *path, GError **error);
gboolean ps_panel_set (PsPanel *self, const char *path, const char *value, GError **error);

/* Judges the profile, its sequences, and @edid against it. @edid may be NULL, the profile's own or
 * any other; its conformance is left to ps_edid_check. Every fix is a path and a value. */
void ps_panel_check (const PsPanel *self, const PsEdid *edid, PsFindings *findings);
/* Judges one mode by the panel's limits and link. Its findings have "mode." paths. */
void ps_panel_check_mode (const PsPanel *self, const PsMode *mode, PsFindings *findings);

/* Facts for code, in the unit of their row. A single number is the typ of its limits. */
gboolean ps_panel_has (const PsPanel *self, PsFact fact);
PsLimits ps_panel_get_limits (const PsPanel *self, PsFact fact);
double ps_panel_get_number (const PsPanel *self, PsFact fact);
/* A whole number, a choice's code or a flag; 0 if it is unknown. */
int ps_panel_get_int (const PsPanel *self, PsFact fact);
const char *ps_panel_get_text (const PsPanel *self, PsFact fact);
const PsProvenance *ps_panel_get_provenance (const PsPanel *self, PsFact fact);
/* For people: "3 / 3.3 / 3.6 V". NULL if it is unknown. */
char *ps_panel_format_fact (const PsPanel *self, PsFact fact);
/* Whether it suits the panel's interface and backlight, or has a value anyway. */
gboolean ps_panel_shows_fact (const PsPanel *self, PsFact fact);

gboolean ps_panel_set_limits (PsPanel *self, PsFact fact, PsLimits limits, GError **error);
gboolean ps_panel_set_number (PsPanel *self, PsFact fact, double value, GError **error);
gboolean ps_panel_set_text (PsPanel *self, PsFact fact, const char *text, GError **error);
void ps_panel_set_provenance (PsPanel *self, PsFact fact, PsOrigin origin, const char *printed,
                              const char *note);

/* The model, or words that stand in for it. */
const char *ps_panel_get_name (const PsPanel *self);
/* For people: "11.6″ 1366×768, eDP, 1 lane, 30 pins". */
char *ps_panel_summarize (const PsPanel *self);
PsInterface ps_panel_get_interface (const PsPanel *self);
PsLink ps_panel_get_link (const PsPanel *self);
/* FALSE where the source writes into the panel's memory: SPI, an MCU bus, and DSI in command mode.
 * Such a panel has a resolution, but no mode unless one was stated in full. */
gboolean ps_panel_has_raster (const PsPanel *self);
gboolean ps_panel_require_raster (const PsPanel *self, GError **error);
/* Whether it has an EDID, or is of a kind that usually does: LVDS, eDP, or not known yet. */
gboolean ps_panel_takes_edid (const PsPanel *self);
/* A flag that is unknown counts as off. PS_FACT_DSI_MODE tells whether the mode is known. */
PsDsiFlags ps_panel_get_dsi_flags (const PsPanel *self);
/* Sets the mode and every flag. Returns the bits that have no fact, for the caller to report. */
guint ps_panel_set_dsi_flags (PsPanel *self, guint flags);
PsDphyLimit ps_panel_get_dphy_limit (const PsPanel *self, PsDphyTiming timing);
/* The user's choice, or else the typical frequency and the lowest duty. */
double ps_panel_get_pwm_frequency_hz (const PsPanel *self);
double ps_panel_get_min_duty_percent (const PsPanel *self);

/* The limits that a mode must meet, in pixels of the whole picture. Where the datasheet limits both
 * a total and its blanking, the tighter bound counts. The clock's period stands in for a missing
 * bound of the clock. */
typedef struct
{
  int h_active; /* 0 if unknown, like v_active */
  int v_active;
  int h_step; /* horizontal values are multiples of this: the number of links */
  PsLimits frame_rate_hz;
  PsLimits pixel_clock_khz;
  PsLimits h_total;
  PsLimits v_total;
  PsLimits frame_total; /* h_total times v_total */
  PsLimits line_rate_khz;
  PsLimits link_clock_khz;  /* the pixel clocks that the link carries */
  PsBlankingLimits h_parts; /* the totals above already allow for these */
  PsBlankingLimits v_parts;
} PsTimingLimits;

PsTimingLimits ps_panel_get_timing_limits (const PsPanel *self);

typedef enum
{
  PS_MODE_BASIS_NONE, /* too little is known */
  PS_MODE_BASIS_PROPOSED,
  PS_MODE_BASIS_EDID,
  PS_MODE_BASIS_CHOSEN,
} PsModeBasis;

/* The mode to drive the panel with. A "mode." fact that is not set follows the EDID's preferred
 * mode or, without one, a mode proposed from the limits. */
PsModeBasis ps_panel_get_mode (const PsPanel *self, PsMode *mode);
/* The value that @mode gives to a "mode." fact. */
int ps_mode_get_fact (const PsMode *mode, PsFact fact);
/* Sets every "mode." fact, or with NULL clears them. The active size must be the panel's. */
gboolean ps_panel_set_mode (PsPanel *self, const PsMode *mode, GError **error);

/* NULL if it has none. The panel keeps it, and the caller may edit it in place. */
PsEdid *ps_panel_get_edid (const PsPanel *self);
/* Copies @edid, which may be NULL. */
void ps_panel_set_edid (PsPanel *self, const PsEdid *edid);

/* Never NULL. The panel keeps them, and the caller may edit them in place. */
PsSequences *ps_panel_get_sequences (const PsPanel *self);
/* The normal power sequence, or NULL. */
PsSequence *ps_panel_get_sequence (const PsPanel *self);

/* An array of PsConnector that owns its elements; never NULL. The caller may edit it in place. */
GPtrArray *ps_panel_get_connectors (const PsPanel *self);
/* The first of its kind, or NULL. */
PsConnector *ps_panel_find_connector (const PsPanel *self, PsConnectorKind kind);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsPanel, ps_panel_free)
