/* Which channel of a capture shows which signal of a sequence. */
#pragma once

#include "capture/measure/ps-capture.h"
#include "sequence/ps-sequence.h"

/* Holds ids and names only, so it outlives edits of the sequence. */
typedef struct PsChannelMap PsChannelMap;

PsChannelMap *ps_channel_map_new (void);
/* Reads "SIGNAL=CHANNEL,...", which may be NULL, and recalls or else guesses the signals that it
 * does not name. "SIGNAL=" leaves one out, "SIGNAL=!CHANNEL" inverts one, and "SIGNAL=CHANNEL@1.2V"
 * sets its threshold. An edge that no probe sees, such as
 * eDP's "video.on", may be given a channel too: it happens when that channel rises. */
PsChannelMap *ps_channel_map_parse (const PsSequence *sequence, const PsCapture *capture,
                                    const char *text, GError **error);
PsChannelMap *ps_channel_map_copy (const PsChannelMap *self);
void ps_channel_map_free (PsChannelMap *self);

/* The ids that can have a channel: signals, and the edges that only a marker line can show. The
 * array borrows them. */
GPtrArray *ps_channel_map_list_ids (const PsSequence *sequence);

/* Stores in the sequence all that was chosen rather than guessed. That is an edit of the profile.
 */
void ps_channel_map_remember (const PsChannelMap *self, PsSequence *sequence);
/* Maps the signals that are still open as the sequence remembers them, where the capture has the
 * channel and it is still free. */
void ps_channel_map_recall (PsChannelMap *self, const PsSequence *sequence,
                            const PsCapture *capture);

/* Guesses the signals that have been neither given a channel nor left out, from names such as
 * "LCD_VCC" or "BL_EN". One that two channels fit equally gets none. */
void ps_channel_map_guess_rest (PsChannelMap *self, const PsSequence *sequence,
                                const PsCapture *capture);
/* A NULL @channel leaves the signal out. */
void ps_channel_map_set (PsChannelMap *self, const char *signal, const char *channel,
                         gboolean inverted);
/* The channel's name, or NULL. @inverted is optional. */
const char *ps_channel_map_get (const PsChannelMap *self, const char *signal, gboolean *inverted);
/* Does nothing to a signal that has been given a channel, or left out. */
void ps_channel_map_set_guess (PsChannelMap *self, const char *signal, const char *channel);
gboolean ps_channel_map_is_guess (const PsChannelMap *self, const char *signal);
/* The id of the first signal or edge that has this channel, or NULL. */
const char *ps_channel_map_find_signal (const PsChannelMap *self, const char *channel);

/* The voltage between off and on, for a signal that has an analog channel; NAN has it found. A
 * supply's ramps still end at 10 % and 90 %. Giving the signal another channel resets it. */
void ps_channel_map_set_threshold_v (PsChannelMap *self, const char *signal, double threshold_v);
double ps_channel_map_get_threshold_v (const PsChannelMap *self, const char *signal);

/* How many of the sequence's signals have a channel. */
guint ps_channel_map_count (const PsChannelMap *self, const PsSequence *sequence);
/* In the form that ps_channel_map_parse reads. */
char *ps_channel_map_format (const PsChannelMap *self, const PsSequence *sequence);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsChannelMap, ps_channel_map_free)
