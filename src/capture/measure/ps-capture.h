/* What an instrument recorded: named channels on one time base, in bounded memory. A finished
 * capture never changes, so threads may share it. */
#pragma once

#include "capture/measure/ps-channel.h"

#define PS_CAPTURE_MAX_CHANNELS 4096

typedef struct
{
  char *format;        /* for people: "Rigol CSV" */
  GPtrArray *channels; /* PsChannel */
  double start_s;
  double end_s;
  gboolean seconds_assumed; /* a file named neither the unit of its times nor its instrument */
  GPtrArray *remarks;       /* sentences on what a reader chose or left out */
} PsCapture;

PsCapture *ps_capture_new (void);
PsCapture *ps_capture_ref (PsCapture *self);
void ps_capture_unref (PsCapture *self);

/* For readers. Add a file's channels before their samples: they share one allowance of memory. A
 * name that is taken gets a number. */
PsChannel *ps_capture_add_channel (PsCapture *self, const char *name, GError **error);
void ps_capture_rename_channel (PsCapture *self, PsChannel *channel, const char *name);
/* Finishes every channel. Fails if none has a sample. */
gboolean ps_capture_finish (PsCapture *self, GError **error);

/* By its name or an alias, whatever the letter case and spacing. The error lists the channels. */
const PsChannel *ps_capture_find_channel (const PsCapture *self, const char *name, GError **error);
/* For people: "Rigol CSV, 2 channels, 2.71 ms in steps of 2 µs". */
char *ps_capture_describe (const PsCapture *self);
/* For people: the first names, separated by commas. */
char *ps_capture_list_channels (const PsCapture *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsCapture, ps_capture_unref)
