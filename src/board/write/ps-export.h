/* What a board's software needs to drive a panel. The text is English and the same in every locale.
 * Where a target cannot enforce a limit or a fact is unknown, it says so in a comment; where there
 * would be nothing usable left, the export is refused. */
#pragma once

#include "panel/ps-panel.h"

typedef enum
{
  PS_EXPORT_DTS,
  PS_EXPORT_KERNEL,
  PS_EXPORT_COREBOOT,
  PS_EXPORT_C_HEADER,
  PS_EXPORT_MODELINE,
  PS_EXPORT_REPORT, /* a PDF, which draw/report/ps-report.h writes */
  PS_N_EXPORTS,
} PsExportKind;

typedef enum
{
  PS_DELAYS_LIMITS, /* the shortest that the datasheet allows and recommends */
  PS_DELAYS_PLAN,   /* the values chosen in the sequence */
} PsDelayBasis;

extern const PsChoice ps_delay_basis_choices[];

typedef struct
{
  PsExportKind kind;
  const char *id;
  const char *suffixes[3]; /* the usual one first */
  const char *label;       /* untranslated, like summary */
  const char *summary;
  gboolean has_delays; /* the basis of the delays matters */
} PsExportFormat;

const PsExportFormat *ps_export_get_format (PsExportKind kind);
/* By @id or, if that is NULL, by the extension of @path. The error lists the formats. */
const PsExportFormat *ps_export_find_format (const char *id, const char *path, GError **error);

/* Any kind but the report. */
char *ps_export_panel (const PsPanel *panel, PsExportKind kind, PsDelayBasis basis, GError **error);
/* An EDID alone gives a modeline or a C header. */
char *ps_export_edid (const PsEdid *edid, PsExportKind kind, GError **error);
