/* EDIDs in the forms that people keep them in: recognised by content, written by name. */
#pragma once

#include "capture/i2c/ps-i2c-log.h"
#include "dump/ps-dump-image.h"
#include "dump/ps-dump-proof.h"

/* The largest file that is searched for an EDID. */
#define PS_DUMP_MAX_BYTES ((gsize) 64 * 1024 * 1024)

/* A form that we write. */
typedef struct
{
  const char *id;            /* what --format takes */
  const char *label;         /* untranslated */
  const char *extensions[5]; /* without the dot, the usual one first; NULL after the last */
} PsDumpFormat;

/* The I2C traffic that an EDID was put together from. */
typedef struct
{
  PsI2cLog *log;  /* NULL if it came from none */
  GArray *unread; /* a PsImagePlace for each stretch that the host never read */
} PsDumpWire;

/* One EDID found in a file. */
typedef struct
{
  PsEdid *edid;
  char *connector;    /* what the file calls it, such as "eDP-1"; may be NULL */
  const char *form;   /* translated: "hexdump", "Intel HEX" */
  guint line;         /* where it starts, from 1; 0 in a binary file */
  PsImagePlace place; /* inside a larger binary file; otherwise its size is 0 */
  char *remark;       /* sentences on what reading did to get it; may be NULL */
  PsDumpWire wire;
  /* The format that writes such a file again. NULL if there is none, or if the file holds more than
   * this EDID (a log, source code), which saving over it would destroy. */
  const PsDumpFormat *format;
} PsDump;

/* An array of PsDump that owns its elements. */
typedef GPtrArray PsDumps;

PsDumpWire ps_dump_wire_copy (PsDumpWire self);
void ps_dump_wire_clear (PsDumpWire *self);

/* Finds at least one EDID, damaged or not, with every byte that the file gives. Fails with
 * PS_ERROR_WRONG_KIND if there is none, PS_ERROR_MALFORMED if its bytes cannot be told (a row is
 * missing), or PS_ERROR_TOO_LARGE. The errors do not name the file. */
PsDumps *ps_dump_read (GBytes *bytes, GError **error);
/* Each EDID of a binary file by itself, with its place, even if the file starts with one. */
PsDumps *ps_dump_read_image (GBytes *bytes, GError **error);
/* Cheap: whether it starts as edid-decode's output does. */
gboolean ps_dump_is_report (GBytes *bytes);
/* Whether the first is the whole file, and any others only lie inside it. */
gboolean ps_dumps_start_with_file (const PsDumps *self);
/* The EDID that @index picks, from 1. With 0, the only one; if there are several, the
 * PS_ERROR_AMBIGUOUS error lists them and asks for --index. */
const PsDump *ps_dumps_choose (const PsDumps *self, guint index, GError **error);
/* One line to choose by: "eDP-1: AUO B116XAN06.1, 128 bytes". */
char *ps_dump_describe (const PsDump *self);

const PsDumpFormat *ps_dump_get_formats (guint *count);
/* By @id if that is not NULL, else by the extension of @path. The error lists the formats. */
const PsDumpFormat *ps_dump_find_format (const char *id, const char *path, GError **error);
/* Every format holds every EDID, and ps_dump_read gives it back. */
GBytes *ps_dump_write (const PsEdid *edid, const PsDumpFormat *format);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsDumps, g_ptr_array_unref)
