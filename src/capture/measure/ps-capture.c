#include "capture/measure/ps-capture.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "core/ps-quantity.h"

#include <math.h>
#include <string.h>

/* About 30 MB in all. */
#define TOTAL_SPANS (1 << 19)
#define LISTED_CHANNELS 24
#define MAX_NAME_CHARACTERS 200

PsCapture *
ps_capture_new (void)
{
  PsCapture *self = g_atomic_rc_box_new0 (PsCapture);

  self->channels = g_ptr_array_new_with_free_func ((GDestroyNotify) ps_channel_free);
  self->remarks = g_ptr_array_new_with_free_func (g_free);
  return self;
}

PsCapture *
ps_capture_ref (PsCapture *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
ps_capture_clear (gpointer data)
{
  PsCapture *self = data;

  g_free (self->format);
  g_ptr_array_unref (self->channels);
  g_ptr_array_unref (self->remarks);
}

void
ps_capture_unref (PsCapture *self)
{
  g_atomic_rc_box_release_full (self, ps_capture_clear);
}

static gboolean
ps_channel_has_name (gconstpointer channel, gconstpointer name)
{
  return g_str_equal (((const PsChannel *) channel)->name, name);
}

void
ps_capture_rename_channel (PsCapture *self, PsChannel *channel, const char *name)
{
  GPtrArray *channels = self->channels;
  g_autofree char *valid = g_utf8_make_valid (name, -1);
  g_autofree char *unique =
      g_utf8_substring (valid, 0, MIN (g_utf8_strlen (valid, -1), MAX_NAME_CHARACTERS));

  *channel->name = '\0';
  while (*unique == '\0'
         || g_ptr_array_find_with_equal_func (channels, unique, ps_channel_has_name, NULL))
    {
      char *numbered = g_strdup_printf ("%s#%u", unique, channels->len + 1);

      g_free (unique);
      unique = numbered;
    }

  g_free (channel->name);
  channel->name = g_steal_pointer (&unique);
}

PsChannel *
ps_capture_add_channel (PsCapture *self, const char *name, GError **error)
{
  GPtrArray *channels = self->channels;

  if (channels->len == PS_CAPTURE_MAX_CHANNELS)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
                   _ ("A capture can have at most %d channels. Save only those of the panel"),
                   PS_CAPTURE_MAX_CHANNELS);
      return NULL;
    }

  PsChannel *channel = ps_channel_new ("");

  ps_capture_rename_channel (self, channel, name);
  g_ptr_array_add (channels, channel);

  /* A power of two, since that is what an array allocates. */
  guint capacity = MIN (TOTAL_SPANS >> g_bit_storage (channels->len - 1), PS_CHANNEL_SPANS);
  gboolean halved = ((channels->len - 1) & (channels->len - 2)) == 0;

  for (guint i = halved ? 0 : channels->len - 1; i < channels->len; i++)
    ps_channel_set_capacity (channels->pdata[i], capacity);
  return channel;
}

gboolean
ps_capture_finish (PsCapture *self, GError **error)
{
  self->start_s = INFINITY;
  self->end_s = -INFINITY;
  for (guint i = 0; i < self->channels->len; i++)
    {
      PsChannel *channel = self->channels->pdata[i];

      ps_channel_finish (channel);
      if (channel->sample_count == 0)
        continue;
      self->start_s = MIN (self->start_s, ps_channel_get_start_s (channel));
      self->end_s = MAX (self->end_s, ps_channel_get_end_s (channel));
    }

  if (self->start_s <= self->end_s)
    return TRUE;
  g_set_error_literal (error, PS_ERROR, PS_ERROR_MALFORMED,
                       _ ("The capture holds no samples. Save it again from the instrument"));
  return FALSE;
}

static gboolean
ps_names_match (const char *a, const char *b)
{
  for (;; a = g_utf8_next_char (a), b = g_utf8_next_char (b))
    {
      a += strspn (a, " _");
      b += strspn (b, " _");
      if (g_unichar_tolower (g_utf8_get_char (a)) != g_unichar_tolower (g_utf8_get_char (b)))
        return FALSE;
      if (*a == '\0')
        return TRUE;
    }
}

static gboolean
ps_channel_answers_to (const PsChannel *self, const char *name, gboolean by_alias)
{
  if (!by_alias)
    return ps_names_match (self->name, name);
  for (guint i = 0; i < self->aliases->len; i++)
    if (ps_names_match (self->aliases->pdata[i], name))
      return TRUE;
  return FALSE;
}

const PsChannel *
ps_capture_find_channel (const PsCapture *self, const char *name, GError **error)
{
  g_autofree char *valid = g_utf8_make_valid (name, -1);
  const PsChannel *found = NULL;
  guint index = 0;

  if (g_ptr_array_find_with_equal_func (self->channels, valid, ps_channel_has_name, &index))
    return self->channels->pdata[index];

  for (int by_alias = 0; by_alias <= 1 && found == NULL; by_alias++)
    for (guint i = 0; i < self->channels->len; i++)
      {
        const PsChannel *channel = self->channels->pdata[i];

        if (!ps_channel_answers_to (channel, valid, by_alias))
          continue;
        if (found != NULL)
          {
            g_set_error (error, PS_ERROR, PS_ERROR_AMBIGUOUS,
                         _ ("“%s” could be the channel “%s” or “%s”. Give the whole name"), valid,
                         found->name, channel->name);
            return NULL;
          }
        found = channel;
      }

  if (found == NULL)
    {
      g_autofree char *names = ps_capture_list_channels (self);

      g_set_error (error, PS_ERROR, PS_ERROR_NOT_FOUND,
                   _ ("The capture has no channel “%s”. Its channels are: %s"), valid, names);
    }
  return found;
}

char *
ps_capture_list_channels (const PsCapture *self)
{
  GString *names = g_string_new (NULL);

  for (guint i = 0; i < MIN (self->channels->len, LISTED_CHANNELS); i++)
    g_string_append_printf (names, "%s%s", i > 0 ? ", " : "",
                            ((const PsChannel *) self->channels->pdata[i])->name);
  if (self->channels->len > LISTED_CHANNELS)
    g_string_append (names, ", …");
  return g_string_free (names, FALSE);
}

/* In the unit that suits it. */
static char *
ps_capture_format_time (double time_s)
{
  static const PsUnit units[] = { PS_UNIT_S, PS_UNIT_MS, PS_UNIT_US, PS_UNIT_NS, PS_UNIT_PS };
  guint i = 0;

  while (i + 1 < G_N_ELEMENTS (units) && time_s != 0
         && fabs (ps_unit_convert (time_s, PS_UNIT_S, units[i])) < 0.9995)
    i++;
  return ps_quantity_format (ps_unit_convert (time_s, PS_UNIT_S, units[i]), units[i], 3);
}

char *
ps_capture_describe (const PsCapture *self)
{
  guint count = self->channels->len;
  double period_s = 0;

  for (guint i = 0; i < count; i++)
    {
      const PsChannel *channel = self->channels->pdata[i];

      period_s = MAX (period_s, MAX (channel->period_s, 2 * channel->rounding_s));
    }

  g_autofree char *length = ps_capture_format_time (self->end_s - self->start_s);
  g_autofree char *period = ps_capture_format_time (period_s);

  /* Translators: a file format, a number, and two times. */
  return g_strdup_printf (
      ngettext ("%s, %u channel, %s in steps of %s", "%s, %u channels, %s in steps of %s", count),
      self->format, count, length, period);
}
