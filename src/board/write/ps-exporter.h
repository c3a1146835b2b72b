/* What the writers of the exports share. */
#pragma once

#include "board/write/ps-conventions.h"
#include "board/write/ps-export.h"

typedef enum
{
  PS_COMMENTS_C,
  PS_COMMENTS_HASH,
} PsCommentStyle;

struct PsExporter
{
  const PsPanel *panel;
  const PsSequence *sequence; /* NULL if it has none */
  PsDelayBasis basis;
  const char *name;
  const char *file_name;  /* what the user calls the main file; may be NULL */
  GString *text;          /* of the file that is being written */
  gboolean hash_comments; /* its comments start with #, and are not C's */
  GPtrArray *enforced;    /* PsInterval: those whose minimum the text makes sure of */

  PsExport *export;
  GArray *drafts; /* the files so far */
};

/* A first file is begun, named after the panel. */
void ps_exporter_init (PsExporter *self, PsExport *export, const PsPanel *panel, const char *name);
/* Hands the files to the export. Those with a first comment say there if it is INCOMPLETE. */
void ps_exporter_finish (PsExporter *self);
void ps_exporter_clear (PsExporter *self);

/* Starts the next file, or names the present one if it is still empty. */
void ps_exporter_begin_file (PsExporter *self, const char *name, PsCommentStyle style);
/* The present file holds these bytes, and its text only shows what they mean. */
void ps_exporter_set_binary (PsExporter *self, GBytes *contents);
/* Whether the user's name for the main file ends in @suffix, in any letter case. */
gboolean ps_exporter_wants (const PsExporter *self, const char *suffix);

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

/* A comment that the user is also told of when exporting. */
G_GNUC_PRINTF (3, 4)
void ps_exporter_warn (PsExporter *self, guint indent, const char *format, ...);
/* The export cannot work until @fact is set. The comment gives the reason, then the field. */
G_GNUC_PRINTF (4, 5)
void ps_exporter_incomplete (PsExporter *self, guint indent, PsFact fact, const char *format, ...);
/* The same for any field or, with NULL, where the reason itself says what to do. */
G_GNUC_PRINTF (4, 5)
void ps_exporter_incomplete_at (PsExporter *self, guint indent, const char *path,
                                const char *format, ...);
/* Refuses the export for want of a fact, and returns FALSE. */
gboolean ps_exporter_need (const PsExporter *self, PsFact fact, GError **error);
/* Refuses limits that contradict each other. @sequence may be NULL. */
gboolean ps_export_check_limits (const PsSequence *sequence, GError **error);
/* Borders are folded into the porches. */
gboolean ps_exporter_get_mode (const PsExporter *self, PsMode *mode, GError **error);
/* The same for a target that takes no interlace and no negative porch. */
gboolean ps_exporter_get_plain_mode (const PsExporter *self, PsMode *mode, GError **error);
void ps_exporter_comment_mode (PsExporter *self, guint indent, const PsMode *mode);
/* The active area. FALSE if it is unknown. */
gboolean ps_exporter_get_size_mm (const PsExporter *self, guint *width, guint *height);
/* "auo,b116xw01-v0" */
char *ps_exporter_make_compatible (const PsExporter *self);

gboolean ps_export_write_dts (PsExporter *exporter, GError **error);
gboolean ps_export_write_kernel (PsExporter *self, GError **error);
gboolean ps_export_write_linux_driver (PsExporter *exporter, GError **error);
gboolean ps_export_write_coreboot (PsExporter *self, GError **error);
gboolean ps_export_write_header (PsExporter *exporter, GError **error);
gboolean ps_export_write_raspberry_pi (PsExporter *self, GError **error);
gboolean ps_export_write_zephyr (PsExporter *self, GError **error);
gboolean ps_export_write_ltdc (PsExporter *self, GError **error);
gboolean ps_export_write_sn65dsi8x (PsExporter *self, GError **error);
gboolean ps_export_write_rockchip (PsExporter *exporter, GError **error);
gboolean ps_export_write_mipi_dbi (PsExporter *self, GError **error);
gboolean ps_export_write_esp_idf (PsExporter *exporter, GError **error);
gboolean ps_export_write_modeline (PsExporter *self, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PsExporter, ps_exporter_clear)
