/* Which channel of a capture shows which signal of a sequence. */
#pragma once

#include "capture/measure/ps-capture.h"
#include "sequence/ps-sequence.h"

/* Holds ids and names only, so it outlives edits of the sequence. */
typedef struct PsChannelMap PsChannelMap;

PsChannelMap *ps_channel_map_new (void);
/* Reads "SIGNAL=CHANNEL,...", which may be NULL, and guesses the signals that it does not name.
 * "SIGNAL=" leaves one out, and "SIGNAL=!CHANNEL" inverts one. An edge that no probe sees, such as
 * eDP's "video.on", may be given a channel too: it happens when that channel rises. */
PsChannelMap *ps_channel_map_parse (const PsSequence *sequence, const PsCapture *capture,
                                    const char *text, GError **error);
void ps_channel_map_free (PsChannelMap *self);

/* Guesses the signals that have been neither given a channel nor left out, from names such as
 * "LCD_VCC" or "BL_EN". One that two channels fit equally gets none. */
void ps_channel_map_guess_rest (PsChannelMap *self, const PsSequence *sequence,
                                const PsCapture *capture);
/* A NULL @channel leaves the signal out. */
void ps_channel_map_set (PsChannelMap *self, const char *signal, const char *channel,
                         gboolean inverted);
/* The channel's name, or NULL. @inverted is optional. */
const char *ps_channel_map_get (const PsChannelMap *self, const char *signal, gboolean *inverted);
/* How many of the sequence's signals have a channel. */
guint ps_channel_map_count (const PsChannelMap *self, const PsSequence *sequence);
/* In the form that ps_channel_map_parse reads. */
char *ps_channel_map_format (const PsChannelMap *self, const PsSequence *sequence);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsChannelMap, ps_channel_map_free)
