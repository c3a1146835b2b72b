/* What the rules share: the bytes, what has been learnt from them so far, and ways to report.
 *
 * Rules read bytes directly, since listing an EDID's fields costs far more than checking it. A fix
 * is written where its flaw is found, and applying it runs the rules again with that fix wanted. */
#pragma once

#include "core/ps-finding.h"
#include "core/ps-i18n.h"
#include "edid/ps-edid-walk.h"
#include "timing/ps-mode.h"

typedef enum
{
  PS_FATAL,  /* an error: a host will reject or misread it */
  PS_BREACH, /* a warning: it breaks a rule, but works */
  PS_DOUBT,  /* a warning: it conforms, but is probably not what was meant */
  PS_REMARK, /* a note */
} PsGravity;

typedef struct
{
  const guint8 *at;
  guint length;
  const char *field; /* its name within the section that holds it; NULL for the whole section */
} PsByteRange;

#define PS_AT(at, length) ((PsByteRange){ (at), (length), NULL })
#define PS_FIELD(at, length, field) ((PsByteRange){ (at), (length), (field) })
#define PS_WHOLE(block) PS_AT ((block)->data, (block)->size)

typedef struct
{
  double min;
  double max;
} PsExtremes;

typedef struct
{
  int width;
  int height;
} PsSize;

/* What the CTA-861 data blocks say, wherever they are. */
typedef struct
{
  /* Surveyed before any rule runs, since blocks refer to later ones. */
  const guint8 *header; /* of the first CTA extension */
  const guint8 *hdmi;
  guint8 vics[256]; /* of the video blocks, in order */
  guint vic_count;
  gboolean offered[256];
  gboolean offered_420_only[256];
  guint descriptor_count; /* detailed timings, those of the base block included */
  guint timing_block_count;
  gboolean image_size_is_loose; /* HDMI says that it is only a ratio, or in units of 5 cm */

  /* Gathered on the way. */
  gboolean listed[2][256];
  guint32 seen_singles;
  gboolean has_capability;
  gboolean has_forum;
  gboolean has_twin_vics; /* a 4K format is listed both as an HDMI VIC and as a VIC */
  gboolean follows_hdmi;
  guint hdmi_limit_mhz; /* 0 where there is none */
  PsSize native[2];     /* progressive, interlaced */
} PsCtaFacts;

typedef struct
{
  const guint8 *header; /* of the first DisplayID extension */
  guint data_block_count;
  gboolean has[256];
  gboolean has_preferred;
  PsSize image_mm;
} PsDisplayIdFacts;

typedef struct
{
  const PsEdid *edid;
  const guint8 *data;
  gsize size;
  guint block_count; /* the whole blocks that belong to the EDID */

  guint revision;
  PsSize display_mm; /* zero unless the base block gives both */
  PsSize largest_image_mm;
  const guint8 *range_limits;
  guint descriptor_count; /* detailed timings so far */
  guint mode_count;
  PsExtremes refresh_hz;
  PsExtremes line_rate_khz;
  int max_clock_khz;
  PsCtaFacts cta;
  PsDisplayIdFacts displayid;

  PsFindings *findings;
  PsFinding *last; /* NULL if it was one too many */
  guint warning_count;
  PsFinding *overflow;

  /* Only when fixing: one wanted finding, or else all from a severity up. */
  PsEdid *repaired;
  const PsFinding *wanted;
  PsSeverity least;
  GPtrArray *fixed;
  gboolean damaged; /* a fix would seal bytes that cannot be trusted, so none is offered */
  gboolean resized; /* offsets no longer hold, so nothing more is fixed in this run */
} PsEdidRules;

void ps_report (PsEdidRules *self, PsGravity verdict, const char *id, PsByteRange place,
                const char *format, ...) G_GNUC_PRINTF (5, 6);

/* Each offers a fix for the last finding; the checksums over the bytes follow. @label is
 * untranslated, and NULL @bytes are zeros. */
void ps_fix_bytes (PsEdidRules *self, const char *label, const guint8 *at, const guint8 *bytes,
                   guint length);
void ps_fix_bits (PsEdidRules *self, const char *label, const guint8 *at, guint8 mask, guint8 bits);
void ps_fix_by_removing (PsEdidRules *self, const char *label, const guint8 *at, guint length);
/* For any other fix: TRUE if it is to be carried out now, on self->repaired. */
gboolean ps_fix_is_wanted (PsEdidRules *self, const char *label);

void ps_require_clear_bits (PsEdidRules *self, const guint8 *at, guint8 mask);
void ps_require_padding (PsEdidRules *self, const guint8 *at, guint length);
/* Reports @value unless it is @defined. */
void ps_require_defined (PsEdidRules *self, PsByteRange place, guint value, gboolean defined);
/* Reports a data block whose bytes after the @header are not a whole number of entries. */
void ps_require_entries (PsEdidRules *self, const PsDataBlock *block, guint header,
                         guint entry_size);
/* Reports a data block that is shorter than @size, and then returns FALSE. */
gboolean ps_require_size (PsEdidRules *self, const PsDataBlock *block, guint size);
/* Reports a data block that runs past its container, and then returns FALSE. */
gboolean ps_require_contained (PsEdidRules *self, const PsDataBlock *block);
void ps_report_repeated_block (PsEdidRules *self, const PsDataBlock *block);
