#include "capture/measure/ps-channel-map.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "core/ps-quantity.h"

#include <math.h>
#include <string.h>

struct PsChannelMap
{
  PsProbes *probes;
  GHashTable *guessed; /* the ids of those that nobody chose */
};

PsChannelMap *
ps_channel_map_new (void)
{
  PsChannelMap *self = g_new0 (PsChannelMap, 1);

  self->probes = ps_probes_new ();
  self->guessed = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  return self;
}

PsChannelMap *
ps_channel_map_copy (const PsChannelMap *self)
{
  PsChannelMap *copy = ps_channel_map_new ();

  for (guint i = 0; i < self->probes->len; i++)
    {
      const PsProbe *probe = self->probes->pdata[i];

      ps_probes_put (copy->probes, probe);
      if (ps_channel_map_is_guess (self, probe->id))
        g_hash_table_add (copy->guessed, g_strdup (probe->id));
    }
  return copy;
}

void
ps_channel_map_free (PsChannelMap *self)
{
  g_ptr_array_unref (self->probes);
  g_hash_table_unref (self->guessed);
  g_free (self);
}

void
ps_channel_map_set (PsChannelMap *self, const char *signal, const char *channel, gboolean inverted)
{
  const PsProbe *old = ps_probes_find (self->probes, signal);
  PsProbe probe = { (char *) signal, (char *) channel, inverted && channel != NULL,
                    old != NULL && g_strcmp0 (old->channel, channel) == 0 ? old->threshold_v
                                                                          : NAN };

  g_hash_table_remove (self->guessed, signal);
  ps_probes_put (self->probes, &probe);
}

void
ps_channel_map_set_guess (PsChannelMap *self, const char *signal, const char *channel)
{
  if (ps_probes_find (self->probes, signal) != NULL)
    return;
  ps_channel_map_set (self, signal, channel, FALSE);
  g_hash_table_add (self->guessed, g_strdup (signal));
}

gboolean
ps_channel_map_is_guess (const PsChannelMap *self, const char *signal)
{
  return g_hash_table_contains (self->guessed, signal);
}

const char *
ps_channel_map_get (const PsChannelMap *self, const char *signal, gboolean *inverted)
{
  const PsProbe *probe = ps_probes_find (self->probes, signal);

  if (inverted != NULL)
    *inverted = probe != NULL && probe->inverted;
  return probe != NULL ? probe->channel : NULL;
}

void
ps_channel_map_set_threshold_v (PsChannelMap *self, const char *signal, double threshold_v)
{
  PsProbe *probe = ps_probes_find (self->probes, signal);

  if (probe == NULL || probe->channel == NULL)
    return;
  probe->threshold_v = CLAMP (threshold_v, -PS_PROBE_MAX_V, PS_PROBE_MAX_V);
  g_hash_table_remove (self->guessed, signal);
}

double
ps_channel_map_get_threshold_v (const PsChannelMap *self, const char *signal)
{
  const PsProbe *probe = ps_probes_find (self->probes, signal);

  return probe != NULL ? probe->threshold_v : NAN;
}

const char *
ps_channel_map_find_signal (const PsChannelMap *self, const char *channel)
{
  for (guint i = 0; i < self->probes->len; i++)
    if (g_strcmp0 (((const PsProbe *) self->probes->pdata[i])->channel, channel) == 0)
      return ((const PsProbe *) self->probes->pdata[i])->id;
  return NULL;
}

GPtrArray *
ps_channel_map_list_ids (const PsSequence *sequence)
{
  GPtrArray *ids = g_ptr_array_new ();

  for (guint i = 0; i < sequence->signals->len; i++)
    {
      const PsSignal *signal = sequence->signals->pdata[i];

      if (signal->kind != PS_SIGNAL_KIND_STATE)
        g_ptr_array_add (ids, signal->id);
      for (guint n = 0; n < signal->edges->len; n++)
        {
          const PsEdge *edge = signal->edges->pdata[n];

          if (edge->kind == PS_EDGE_KIND_MARK || signal->kind == PS_SIGNAL_KIND_STATE)
            g_ptr_array_add (ids, edge->id);
        }
    }
  return ids;
}

void
ps_channel_map_recall (PsChannelMap *self, const PsSequence *sequence, const PsCapture *capture)
{
  g_autoptr (GPtrArray) ids = ps_channel_map_list_ids (sequence);
  g_autoptr (PsChannelMap) given = ps_channel_map_copy (self);

  for (guint i = 0; i < ids->len; i++)
    {
      const PsProbe *probe = ps_probes_find (sequence->probes, ids->pdata[i]);
      const PsChannel *channel = probe != NULL && probe->channel != NULL
                                     ? ps_capture_find_channel (capture, probe->channel, NULL)
                                     : NULL;

      if (probe == NULL || ps_probes_find (self->probes, probe->id) != NULL
          || (probe->channel != NULL
              && (channel == NULL || ps_channel_map_find_signal (given, channel->name) != NULL)))
        continue;
      ps_channel_map_set (self, probe->id, channel != NULL ? channel->name : NULL, probe->inverted);
      ps_channel_map_set_threshold_v (self, probe->id, probe->threshold_v);
    }
}

void
ps_channel_map_remember (const PsChannelMap *self, PsSequence *sequence)
{
  g_autoptr (GPtrArray) ids = ps_channel_map_list_ids (sequence);

  for (guint i = sequence->probes->len; i-- > 0;)
    {
      const PsProbe *old = sequence->probes->pdata[i];

      if (!g_ptr_array_find_with_equal_func (ids, old->id, g_str_equal, NULL)
          || (old->channel != NULL && ps_probes_find (self->probes, old->id) == NULL
              && ps_channel_map_find_signal (self, old->channel) != NULL))
        g_ptr_array_remove_index (sequence->probes, i);
    }
  for (guint i = 0; i < ids->len; i++)
    {
      const PsProbe *probe = ps_probes_find (self->probes, ids->pdata[i]);

      if (probe != NULL && !ps_channel_map_is_guess (self, probe->id))
        ps_probes_put (sequence->probes, probe);
    }
}

guint
ps_channel_map_count (const PsChannelMap *self, const PsSequence *sequence)
{
  guint count = 0;

  for (guint i = 0; i < sequence->signals->len; i++)
    count +=
        ps_channel_map_get (self, ((PsSignal *) sequence->signals->pdata[i])->id, NULL) != NULL;
  return count;
}

/* A signal that a probe can reach, or an edge that only a marker line can show. */
static gboolean
ps_channel_map_check_id (const PsSequence *sequence, const char *id, GError **error)
{
  const PsSignal *named = ps_sequence_find_signal (sequence, id);
  const PsEdge *edge = ps_sequence_find_edge (sequence, id);

  if ((named != NULL && named->kind != PS_SIGNAL_KIND_STATE)
      || (edge != NULL
          && (edge->kind == PS_EDGE_KIND_MARK || edge->signal->kind == PS_SIGNAL_KIND_STATE)))
    return TRUE;

  g_autoptr (GString) ids = g_string_new (NULL);

  for (guint i = 0; i < sequence->signals->len; i++)
    {
      const PsSignal *signal = sequence->signals->pdata[i];

      if (signal->kind != PS_SIGNAL_KIND_STATE)
        g_string_append_printf (ids, "%s%s", ids->len > 0 ? ", " : "", signal->id);
    }
  g_set_error (error, PS_ERROR, PS_ERROR_NOT_FOUND,
               _ ("The sequence has no signal “%s” to measure. Its signals are: %s"), id, ids->str);
  return FALSE;
}

/* Takes "@1.2V" off the end of @name, unless a channel is called so. */
static gboolean
ps_cut_threshold (char *name, const PsCapture *capture, double *threshold_v, GError **error)
{
  char *at = strrchr (name, '@');

  if (at == NULL || ps_capture_find_channel (capture, name + (*name == '!'), NULL) != NULL)
    return TRUE;
  *at = '\0';
  if (!ps_quantity_parse (at + 1, PS_UNIT_V, threshold_v, error))
    return FALSE;
  if (fabs (*threshold_v) <= PS_PROBE_MAX_V)
    return TRUE;
  g_set_error (error, PS_ERROR, PS_ERROR_USAGE, _ ("A threshold must be within ±%g V"),
               PS_PROBE_MAX_V);
  return FALSE;
}

static gboolean
ps_channel_map_parse_pair (PsChannelMap *self, const PsSequence *sequence, const PsCapture *capture,
                           const char *pair, GError **error)
{
  g_auto (GStrv) sides = g_strsplit (pair, "=", 2);

  if (sides[1] == NULL)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_USAGE,
                   _ ("“%s” is not of the form SIGNAL=CHANNEL, such as vdd=CH1"), pair);
      return FALSE;
    }

  g_autofree char *id = g_ascii_strdown (g_strstrip (sides[0]), -1);
  char *name = g_strstrip (sides[1]);

  if (!ps_channel_map_check_id (sequence, id, error))
    return FALSE;
  if (ps_probes_find (self->probes, id) != NULL)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_USAGE,
                   _ ("The signal “%s” is given twice. Give it one channel"), id);
      return FALSE;
    }
  if (*name == '\0')
    {
      ps_channel_map_set (self, id, NULL, FALSE);
      return TRUE;
    }

  double threshold_v = NAN;

  if (!ps_cut_threshold (name, capture, &threshold_v, error))
    return FALSE;

  gboolean inverted = *name == '!' && ps_capture_find_channel (capture, name, NULL) == NULL;
  const PsChannel *channel = ps_capture_find_channel (capture, name + inverted, error);

  if (channel == NULL)
    return FALSE;
  if (channel->logic && !isnan (threshold_v))
    {
      g_set_error (error, PS_ERROR, PS_ERROR_USAGE,
                   _ ("“%s” is a logic channel, so it has no voltage for a threshold"),
                   channel->name);
      return FALSE;
    }
  ps_channel_map_set (self, id, channel->name, inverted);
  ps_channel_map_set_threshold_v (self, id, threshold_v);
  return TRUE;
}

PsChannelMap *
ps_channel_map_parse (const PsSequence *sequence, const PsCapture *capture, const char *text,
                      GError **error)
{
  g_autoptr (PsChannelMap) self = ps_channel_map_new ();
  g_autofree char *valid = g_utf8_make_valid (text != NULL ? text : "", -1);
  /* A comma that no "SIGNAL=" follows is part of a channel's name. */
  g_auto (GStrv) pairs = g_regex_split_simple (",(?=[^,]*=|\\s*$)", valid, 0, 0);

  for (guint i = 0; pairs[i] != NULL; i++)
    if (*g_strstrip (pairs[i]) != '\0'
        && !ps_channel_map_parse_pair (self, sequence, capture, pairs[i], error))
      return NULL;
  ps_channel_map_recall (self, sequence, capture);
  ps_channel_map_guess_rest (self, sequence, capture);
  return g_steal_pointer (&self);
}

static void
ps_channel_map_append_pair (const PsChannelMap *self, const char *id, GString *text)
{
  const PsProbe *probe = ps_probes_find (self->probes, id);

  if (probe == NULL)
    return;
  g_string_append_printf (text, "%s%s=%s%s", text->len > 0 ? "," : "", id,
                          probe->inverted ? "!" : "", probe->channel != NULL ? probe->channel : "");
  if (!isnan (probe->threshold_v))
    {
      g_autofree char *threshold = ps_number_format (probe->threshold_v, 4);

      g_string_append_printf (text, "@%sV", threshold);
    }
}

char *
ps_channel_map_format (const PsChannelMap *self, const PsSequence *sequence)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < sequence->signals->len; i++)
    {
      const PsSignal *signal = sequence->signals->pdata[i];

      ps_channel_map_append_pair (self, signal->id, text);
      for (guint n = 0; n < signal->edges->len; n++)
        ps_channel_map_append_pair (self, ((const PsEdge *) signal->edges->pdata[n])->id, text);
    }
  return g_string_free (text, FALSE);
}
