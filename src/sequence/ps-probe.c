#include "sequence/ps-probe.h"

#include "core/ps-i18n.h"
#include "core/ps-json-put.h"

#include <math.h>

static void
ps_probe_free (gpointer data)
{
  PsProbe *self = data;

  g_free (self->id);
  g_free (self->channel);
  g_clear_pointer (&self->unknown, json_object_unref);
  g_free (self);
}

PsProbes *
ps_probes_new (void)
{
  return g_ptr_array_new_with_free_func (ps_probe_free);
}

PsProbes *
ps_probes_copy (const PsProbes *self)
{
  PsProbes *copy = ps_probes_new ();

  for (guint i = 0; i < self->len; i++)
    ps_probes_put (copy, self->pdata[i]);
  return copy;
}

PsProbe *
ps_probes_find (const PsProbes *self, const char *id)
{
  for (guint i = 0; i < self->len; i++)
    if (g_str_equal (((const PsProbe *) self->pdata[i])->id, id))
      return self->pdata[i];
  return NULL;
}

void
ps_probes_put (PsProbes *self, const PsProbe *probe)
{
  PsProbe *old = ps_probes_find (self, probe->id);
  PsProbe *copy = g_new0 (PsProbe, 1);
  JsonObject *unknown = probe->unknown == NULL && old != NULL ? old->unknown : probe->unknown;
  guint index = 0;

  *copy = (PsProbe){ g_strdup (probe->id), g_strdup (probe->channel), probe->inverted,
                     probe->threshold_v, unknown != NULL ? json_object_ref (unknown) : NULL };
  if (old != NULL && g_ptr_array_find (self, old, &index))
    {
      self->pdata[index] = copy;
      ps_probe_free (old);
    }
  else
    g_ptr_array_add (self, copy);
}

void
ps_probes_read (PsProbes *self, PsJsonReader *reader, JsonObject *object)
{
  JsonArray *array = ps_json_take_array (reader, object, "probes", JSON_NODE_OBJECT);

  for (guint i = 0; array != NULL && i < json_array_get_length (array); i++)
    {
      JsonObject *each = json_array_get_object_element (array, i);

      if (!ps_json_require (reader, each, "signal"))
        return;

      PsProbe probe = {
        .id = (char *) ps_json_take_string (reader, each, "signal"),
        .channel = (char *) ps_json_take_string (reader, each, "channel"),
        .inverted = ps_json_take_flag (reader, each, "inverted", FALSE),
        .threshold_v = ps_json_take_number (reader, each, "threshold_v"),
      };

      probe.unknown = json_object_get_size (each) > 0 ? each : NULL;
      if (fabs (probe.threshold_v) > PS_PROBE_MAX_V)
        ps_json_reader_fail (reader, each, "threshold_v", _ ("it must be within ±%g V"),
                             PS_PROBE_MAX_V);
      if (probe.id != NULL && ps_probes_find (self, probe.id) != NULL)
        ps_json_reader_fail (reader, each, "signal", _ ("“%s” is used twice"), probe.id);
      else if (probe.id != NULL)
        ps_probes_put (self, &probe);
    }
}

void
ps_probes_write (const PsProbes *self, JsonObject *object)
{
  if (self->len == 0)
    return;

  JsonArray *array = json_array_new ();

  for (guint i = 0; i < self->len; i++)
    {
      const PsProbe *probe = self->pdata[i];
      JsonObject *each = json_object_new ();

      ps_json_put_text (each, "signal", probe->id);
      ps_json_put_text (each, "channel", probe->channel);
      if (probe->inverted)
        json_object_set_boolean_member (each, "inverted", TRUE);
      ps_json_put_number (each, "threshold_v", probe->threshold_v);
      ps_json_add_unknown (each, probe->unknown);
      json_array_add_object_element (array, each);
    }
  json_object_set_array_member (object, "probes", array);
}
