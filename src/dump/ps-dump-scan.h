/* What the readers of text forms share. Each searches the whole text and adds what it finds. */
#pragma once

#include "dump/ps-dump-proof.h"
#include "dump/ps-dump.h"

/* The most bytes of a firmware image that are read from a text. */
#define PS_DUMP_MAX_IMAGE (32 * 1024 * 1024)

/* A stretch of lines that holds an EDID, or that would if it were not broken. */
typedef struct
{
  GByteArray *bytes;
  guint first_line; /* from 0 */
  guint last_line;
  const char *end;    /* in the text, for a find among numbers */
  const char *form;   /* untranslated */
  gboolean addressed; /* the text says where each byte belongs */
  gboolean proven;
  gboolean contradicts; /* the text gives a byte twice, and differently */
  gboolean in_log;      /* each row has a log's words before it */
  char *problem;        /* why the bytes cannot be told, or NULL */
  gboolean firm;        /* whole blocks alone do not overrule the problem */
} PsDumpFind;

typedef struct
{
  const char *text;
  const char *const *lines; /* a copy of it, cut at each line end */
  guint line_count;
  GPtrArray *finds;
  guint64 effort; /* characters looked at; see ps_dump_scan_is_spent */
  guint64 max_effort;
  guint zeros_size; /* of the first dump of whole blocks of zeros; or 0 */
  guint zeros_line;
} PsDumpScan;

PsDumpFind *ps_dump_find_new (guint line, const char *form);
void ps_dump_find_free (PsDumpFind *self);
/* Keeps only the first problem. @line counts from 0. */
void ps_dump_find_fail (PsDumpFind *self, guint line, const char *format, ...) G_GNUC_PRINTF (3, 4);
/* Fails because the bytes from @start up to @end are missing. */
void ps_dump_find_lack (PsDumpFind *self, guint line, guint start, guint end);
/* Stops growing at PS_DUMP_MAX_IMAGE. */
void ps_dump_find_append (PsDumpFind *self, const guint8 *data, gsize size);
gboolean ps_dump_find_is_complete (const PsDumpFind *self);

/* Where a line starts in the text, and the line that a place in the text is in. */
const char *ps_dump_scan_get_line (const PsDumpScan *self, guint number);
guint ps_dump_scan_find_line (const PsDumpScan *self, const char *at);
/* A text can be made so that every number starts a long reading that comes to nothing. */
gboolean ps_dump_scan_is_spent (const PsDumpScan *self);
/* Whether @find's bytes are an EDID's, or those of a larger image with one inside. */
gboolean ps_dump_scan_accepts (PsDumpScan *self, const PsDumpFind *find);
/* Takes @find, and keeps the EDIDs in it. */
void ps_dump_scan_offer (PsDumpScan *self, PsDumpFind *find);
/* Keeps an EDID that lies inside @image. */
void ps_dump_scan_offer_part (PsDumpScan *self, const PsDumpFind *image, const guint8 *data,
                              gsize size);
/* For a file that ps_dump_is_report. NULL where it takes a search after all. */
PsDumps *ps_dump_read_report (GBytes *bytes);
/* Every EDID in a text; see ps_dump_read. */
PsDumps *ps_dump_read_text (const char *text, GError **error);

PsDumps *ps_dumps_new (void);
PsDump *ps_dumps_add (PsDumps *self, const guint8 *data, gsize size, const char *form);
/* Puts a sentence before those that it has. */
void ps_dump_add_remark (PsDump *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
const char *ps_dump_explain_zeros (void);

void ps_dump_scan_records (PsDumpScan *self);
void ps_dump_scan_blocks (PsDumpScan *self);
void ps_dump_scan_tables (PsDumpScan *self);
void ps_dump_scan_strings (PsDumpScan *self);
/* With @any_header, it looks for EDIDs whose header is destroyed, which is slow. */
void ps_dump_scan_numbers (PsDumpScan *scan, gboolean any_header);
void ps_dump_scan_base64 (PsDumpScan *self);

/* What the lines from @floor to the start of @find say it is, and whose. */
const char *ps_dump_name_form (const PsDumpScan *scan, const PsDumpFind *find, guint floor);
char *ps_dump_name_connector (const PsDumpScan *scan, const PsDumpFind *find, guint floor);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsDumpFind, ps_dump_find_free)
