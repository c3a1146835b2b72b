/* What a board's software needs to drive a panel. The text is English and the same in every locale.
 * Where a target cannot enforce a limit or a fact is unknown, it says so in a comment; where there
 * would be nothing usable left, the export is refused. */
#pragma once

#include "board/write/ps-export-formats.h"

/* Every text file that has comments says this near its top. */
#define PS_EXPORT_SIGNATURE "Written by Panelsmith."

typedef enum
{
  PS_DELAYS_LIMITS, /* the shortest that the datasheet allows and recommends */
  PS_DELAYS_PLAN,   /* the values chosen in the sequence */
} PsDelayBasis;

extern const PsChoice ps_delay_basis_choices[];

typedef struct
{
  char *name; /* the one that it should have, without a folder */
  GBytes *contents;
  char *text; /* the contents or, for a binary file, what they mean; NULL for the report */
  gboolean binary;
} PsExportFile;

/* Something without which the export cannot work. */
typedef struct
{
  char *path;   /* the field to set; NULL if no one field does it */
  char *reason; /* in English, as the file has it; NULL if the export was refused */
} PsExportGap;

typedef struct
{
  const PsExportFormat *format;
  PsDelayBasis basis;
  char
      *file_name; /* what the user calls the main file; may be NULL. Its suffix can choose a form */

  GPtrArray *files;    /* PsExportFile, the main one first */
  GPtrArray *gaps;     /* PsExportGap: it is INCOMPLETE if there are any */
  GPtrArray *warnings; /* in English, as the file has them */
} PsExport;

/* @path is where it is to be saved, or NULL if that is not known. */
PsExport *ps_export_new (PsExportKind kind, PsDelayBasis basis, const char *path);
void ps_export_free (PsExport *self);

/* These make the files of any kind but the report. An export that is refused has no files, but its
 * gaps name the field that it lacked, if that was the cause. */
gboolean ps_export_make (PsExport *self, const PsPanel *panel, GError **error);
gboolean ps_export_make_from_edid (PsExport *self, const PsEdid *edid, GError **error);

/* Takes @contents and @text. */
void ps_export_add_file (PsExport *self, const char *name, GBytes *contents, char *text,
                         gboolean binary);
/* A field is listed once, with its first reason. */
void ps_export_add_gap (PsExport *self, const char *path, const char *reason);
/* For people: "Set “PWM frequency” (backlight.chosen_pwm_hz)", or else the reason. */
char *ps_export_gap_describe (const PsExportGap *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsExport, ps_export_free)
