/* What the writers of the exports share. */
#pragma once

#include "board/write/ps-export.h"

typedef struct
{
  const PsPanel *panel;
  const PsSequence *sequence; /* NULL if it has none */
  PsDelayBasis basis;
  const char *name;
  GString *text;
  gboolean hash_comments; /* comments start with #, and are not C's */
  GPtrArray *enforced;    /* PsInterval: those whose minimum the text makes sure of */
} PsExporter;

G_GNUC_PRINTF (2, 3) void ps_exporter_print (PsExporter *self, const char *format, ...);
/* Wrapped, and safe whatever the arguments hold. */
G_GNUC_PRINTF (3, 4)
void ps_exporter_comment (PsExporter *self, guint indent, const char *format, ...);
/* The same for several paragraphs, each of which starts a line. */
void ps_exporter_comment_lines (PsExporter *self, guint indent, const GPtrArray *paragraphs);
/* The first comment: what this is for, and whether the profile has errors. */
void ps_exporter_begin (PsExporter *self, const char *purpose);
/* Says which of the link's facts are assumed, inferred or corrected. */
void ps_exporter_comment_link (PsExporter *self, guint indent);
guint ps_exporter_count_errors (const PsExporter *self);

/* Refuses the export for want of a fact, and returns FALSE. */
gboolean ps_exporter_need (PsFact fact, GError **error);
/* Borders are folded into the porches. */
gboolean ps_exporter_get_mode (const PsExporter *self, PsMode *mode, GError **error);
/* The same for a target that takes no interlace and no negative porch. */
gboolean ps_exporter_get_plain_mode (const PsExporter *self, PsMode *mode, GError **error);
void ps_exporter_comment_mode (PsExporter *self, guint indent, const PsMode *mode);
/* The active area. FALSE if it is unknown. */
gboolean ps_exporter_get_size_mm (const PsExporter *self, guint *width, guint *height);
/* "auo,b116xw01-v0" */
char *ps_exporter_make_compatible (const PsExporter *self);

gboolean ps_export_write_dts (PsExporter *self, GError **error);
gboolean ps_export_write_kernel (PsExporter *self, GError **error);
gboolean ps_export_write_coreboot (PsExporter *self, GError **error);
gboolean ps_export_write_header (PsExporter *exporter, GError **error);
