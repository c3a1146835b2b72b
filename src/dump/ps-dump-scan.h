/* What the readers of text forms share. Each searches the whole text and adds what it finds. */
#pragma once

#include "dump/ps-dump.h"

/* Fewer bytes than this, in a text that says other things too, are somebody quoting the header. */
#define PS_DUMP_MIN_FRAGMENT 32

/* A stretch of lines that holds an EDID, or that would if it were not broken. */
typedef struct
{
  GByteArray *bytes;
  guint first_line; /* from 0 */
  guint last_line;
  const char *form;   /* untranslated */
  gboolean addressed; /* the text says where each byte belongs */
  char *problem;      /* why the bytes cannot be told, or NULL */
} PsDumpFind;

typedef struct
{
  const char *const *lines;
  guint line_count;
  GPtrArray *finds;
} PsDumpScan;

PsDumpFind *ps_dump_find_new (guint line, const char *form);
void ps_dump_find_free (PsDumpFind *self);
/* Keeps only the first problem. @line counts from 0. */
void ps_dump_find_fail (PsDumpFind *self, guint line, const char *format, ...) G_GNUC_PRINTF (3, 4);
/* Stops growing just past the largest EDID. */
void ps_dump_find_append (PsDumpFind *self, const guint8 *data, gsize size);
gboolean ps_dump_find_is_complete (const PsDumpFind *self);

/* Takes @find, and keeps it if its bytes are an EDID's. */
void ps_dump_scan_offer (PsDumpScan *self, PsDumpFind *find);
/* Every EDID in a text; see ps_dump_read. */
PsDumps *ps_dump_read_text (const char *text, GError **error);

PsDumps *ps_dumps_new (void);
PsDump *ps_dumps_add (PsDumps *self, const guint8 *data, gsize size, const char *form);
gboolean ps_dump_has_header (const guint8 *data, gsize size);
/* Whether the version bytes say 1.0 to 1.4. */
gboolean ps_dump_has_version (const guint8 *data, gsize size);
/* Whether the blocks that the bytes announce are all there. */
gboolean ps_dump_is_complete (const guint8 *data, gsize size);
/* Whether these are the bytes of an EDID, however damaged, or of a chip that holds one. */
gboolean ps_dump_resembles_edid (const guint8 *data, gsize size);

void ps_dump_scan_records (PsDumpScan *self);
void ps_dump_scan_blocks (PsDumpScan *self);
void ps_dump_scan_tables (PsDumpScan *self);
void ps_dump_scan_lists (PsDumpScan *self);
void ps_dump_scan_strings (PsDumpScan *self);
void ps_dump_scan_rows (PsDumpScan *self);
void ps_dump_scan_base64 (PsDumpScan *self);

/* What the lines from @floor to the start of @find say it is, and whose. */
const char *ps_dump_name_form (const PsDumpScan *scan, const PsDumpFind *find, guint floor);
char *ps_dump_name_connector (const PsDumpScan *scan, const PsDumpFind *find, guint floor);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsDumpFind, ps_dump_find_free)
