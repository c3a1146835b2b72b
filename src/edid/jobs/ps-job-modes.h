/* The modes that a display offers. See ps-job-report.h for what all jobs share. */
#pragma once

#include "edid/jobs/ps-job-report.h"
#include "edid/ps-edid-modes.h"

/* One mode as a host lists it: a size and a rate, however many places of the EDID offer it. */
typedef struct
{
  PsMode mode; /* the timing of its preferred place, else of its first */
  gboolean preferred;
  gboolean native;
  gboolean only_420;
  GPtrArray *places; /* of PsEdidMode; never empty */
} PsOffer;

/* An array of PsOffer that owns its elements. */
typedef GPtrArray PsOffers;

/* The largest first, and of one size the fastest. Surplus blocks and unknown codes are left out. */
PsOffers *ps_edid_list_offers (const PsEdid *edid);
/* Whether both have one size and scan, and rates within half a hertz, as 59.94 and 60 Hz are. */
gboolean ps_mode_is_same_offer (const PsMode *a, const PsMode *b);

typedef enum
{
  PS_MODES_ADD,       /* @mode: as a VIC if it is one and the EDID lists VICs, else where it fits */
  PS_MODES_DUPLICATE, /* @mode with its blanking, at @refresh_hz */
  PS_MODES_REMOVE,    /* @mode's offer, from every place */
  PS_MODES_PREFER,    /* @mode, which is added if need be */
  PS_MODES_LIMIT,     /* removes whatever is wider, taller or faster than the three limits */
} PsModesAction;

typedef struct
{
  PsModesAction action;
  PsMode mode;
  double refresh_hz; /* for PS_MODES_LIMIT, 0 is no limit, as in the two below */
  int max_width;
  int max_height;

  /* Optional, for those who care where an added mode goes. */
  gboolean has_place;
  PsModePlace place;
  guint vic; /* tells apart the VICs that share a timing */
  gboolean also_prefer;
} PsModesJob;

/* Makes @self a PS_MODES_LIMIT from "1080p60", "1920x1080@60", "1920x1080", "4K" or "60Hz". */
gboolean ps_modes_job_parse_limit (PsModesJob *self, const char *text, GError **error);
/* The offer that "1920x1080@60", "1080p60" or "1080i50" names. An exact rate wins over one that is
 * up to a hertz away. Fails if there is none, or if a missing rate leaves several. */
const PsOffer *ps_offers_search (const PsOffers *self, const char *text, GError **error);

/* If the preferred mode goes, the best that is left takes its place. */
PsJobReport *ps_modes_job_apply (const PsModesJob *self, PsEdid *edid, GError **error);

/* After any other edit, which made @edid of @before: makes the changes that depend on it, such as
 * widening the range limits for a timing that became faster. The report has only those. */
PsJobReport *ps_edid_follow_edit (PsEdid *edid, const PsEdid *before);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsOffers, g_ptr_array_unref)
