#include "capture/i2c/ps-i2c-decode.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"

#define MAX_BUSY_CHANNELS 32
/* How much of each pair of channels is decoded to choose between them. */
#define TRIAL_CHANGES 20000
#define BITS_WITH_ACK 9
/* The bus specification's levels, as parts of the swing. */
#define LOW_LEVEL 0.3
#define HIGH_LEVEL 0.7

typedef enum
{
  LEVEL_UNKNOWN = -1,
  LEVEL_LOW,
  LEVEL_HIGH,
} Level;

typedef struct
{
  PsSampleCursor cursor;
  double low;
  double high;
  Level level;
  Level next;
  double next_s; /* infinite after the last change */
} Line;

typedef struct
{
  PsI2cLog *log;
  gboolean started; /* since a START */
  gboolean addressed;
  double start_s;
  guint bits;
  guint value;
  guint faults;
} Decoder;

static void
line_advance (Line *self)
{
  self->level = self->next;
  for (const PsSample *sample; (sample = ps_sample_cursor_next (&self->cursor)) != NULL;)
    {
      self->next = isnan (sample->value)         ? LEVEL_UNKNOWN
                   : sample->value >= self->high ? LEVEL_HIGH
                   : sample->value <= self->low  ? LEVEL_LOW
                                                 : self->level;
      self->next_s = sample->time_s;
      if (self->next != self->level)
        return;
    }
  self->next_s = INFINITY;
}

static gboolean
is_busy (const PsChannel *channel)
{
  PsSlice extent = ps_samples_get_extent (channel->samples);

  return extent.max > extent.min;
}

static void
line_init (Line *self, const PsChannel *channel)
{
  PsSlice extent = ps_samples_get_extent (channel->samples);
  double min = isinf (extent.min) ? channel->beyond[0] : extent.min;
  double swing = (isinf (extent.max) ? channel->beyond[1] : extent.max) - min;

  ps_sample_cursor_init (&self->cursor, channel->samples, extent.start_s);
  /* Ringing widens the swing, so the thresholds stand nearer to its middle. */
  self->low = min + swing * (LOW_LEVEL + 0.5) / 2;
  self->high = min + swing * (HIGH_LEVEL + 0.5) / 2;
  self->next = LEVEL_UNKNOWN;
  line_advance (self);
}

/* A START or a STOP comes after one clock edge, which is no bit. */
static void
end_message (Decoder *self, gboolean stopped, gboolean lost)
{
  PsI2cLogEntry *message =
      self->started && self->addressed ? ps_i2c_log_get_last (self->log) : NULL;

  self->faults += self->started && self->bits > 1;
  if (message != NULL)
    {
      message->stopped = stopped;
      message->broken = lost || self->bits > 1;
    }
  self->started = self->addressed = FALSE;
  self->bits = self->value = 0;
}

static void
take_bit (Decoder *self, gboolean high)
{
  self->value = self->value << 1 | high;
  if (++self->bits < BITS_WITH_ACK)
    return;

  guint8 byte = self->value >> 1;

  if (self->addressed)
    ps_i2c_log_add_byte (self->log, byte);
  else
    ps_i2c_log_begin (self->log, self->start_s, byte >> 1, byte & 1);
  ps_i2c_log_acknowledge (self->log, !high);
  self->addressed = TRUE;
  self->bits = self->value = 0;
}

/* *@score is the whole bytes less the broken ones. */
static PsI2cLog *
decode (const PsChannel *clock, const PsChannel *data, guint64 max_changes, gint64 *score)
{
  Decoder self = { ps_i2c_log_new () };
  Line scl;
  Line sda;
  /* Each channel rounds its times by itself, so those of one sample may differ a little. */
  double slack_s = MIN (clock->period_s, data->period_s) / 4;

  line_init (&scl, clock);
  line_init (&sda, data);
  for (guint64 changes = 0; changes < max_changes && !self.log->full; changes++)
    {
      double now_s = MIN (scl.next_s, sda.next_s);
      Level clock_before = scl.level;
      Level data_before = sda.level;

      if (isinf (now_s))
        break;
      if (scl.next_s <= now_s + slack_s)
        line_advance (&scl);
      if (sda.next_s <= now_s + slack_s)
        line_advance (&sda);

      if (scl.level == LEVEL_UNKNOWN || sda.level == LEVEL_UNKNOWN)
        end_message (&self, FALSE, TRUE);
      else if (clock_before == LEVEL_LOW && scl.level == LEVEL_HIGH && self.started)
        take_bit (&self, sda.level == LEVEL_HIGH);
      else if (clock_before == LEVEL_HIGH && scl.level == LEVEL_HIGH
               && data_before != LEVEL_UNKNOWN)
        {
          end_message (&self, sda.level == LEVEL_HIGH, FALSE);
          self.started = sda.level == LEVEL_LOW;
          self.start_s = now_s;
        }
    }
  end_message (&self, FALSE, TRUE);

  *score = (gint64) self.log->messages->len + self.log->bytes->len - self.faults;
  return self.log;
}

/* The channel with that name, or else every one that ever changes. */
static GPtrArray *
list_candidates (const PsCapture *capture, const char *name, GError **error)
{
  g_autoptr (GPtrArray) channels = g_ptr_array_new ();
  const PsChannel *named = name != NULL ? ps_capture_find_channel (capture, name, error) : NULL;

  if (name != NULL && named == NULL)
    return NULL;
  for (guint i = 0; i < capture->channels->len; i++)
    if ((named == NULL || named == capture->channels->pdata[i])
        && is_busy (capture->channels->pdata[i]))
      g_ptr_array_add (channels, capture->channels->pdata[i]);
  if (channels->len <= MAX_BUSY_CHANNELS)
    return g_steal_pointer (&channels);
  g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
               _ ("Over %d channels could be the bus. Name its lines with --scl and --sda"),
               MAX_BUSY_CHANNELS);
  return NULL;
}

PsI2cLog *
ps_i2c_decode (const PsCapture *capture, const char *scl, const char *sda, GError **error)
{
  g_autoptr (GPtrArray) clocks = list_candidates (capture, scl, error);
  g_autoptr (GPtrArray) datas = clocks != NULL ? list_candidates (capture, sda, error) : NULL;
  const PsChannel *clock = NULL;
  const PsChannel *data = NULL;
  gint64 best = 0;
  gint64 score = 0;

  if (datas == NULL)
    return NULL;
  for (guint i = 0; i < clocks->len; i++)
    for (guint j = 0; j < datas->len; j++)
      {
        if (clocks->pdata[i] == datas->pdata[j])
          continue;
        ps_i2c_log_unref (decode (clocks->pdata[i], datas->pdata[j],
                                  clocks->len * datas->len > 4 ? TRIAL_CHANGES : G_MAXUINT64,
                                  &score));
        if (score > best)
          {
            best = score;
            clock = clocks->pdata[i];
            data = datas->pdata[j];
          }
      }
  if (clock == NULL || data == NULL)
    {
      g_set_error_literal (
          error, PS_ERROR, PS_ERROR_WRONG_KIND,
          _ ("No two channels of this capture were found to carry I2C. It needs both "
             "lines, sampled at least four times as fast as the clock"));
      return NULL;
    }

  g_autoptr (PsI2cLog) log = decode (clock, data, G_MAXUINT64, &score);

  log->origin = g_strdup_printf (_ ("SCL on “%s”, SDA on “%s”"), clock->name, data->name);
  return ps_i2c_log_check (log, error) ? g_steal_pointer (&log) : NULL;
}
