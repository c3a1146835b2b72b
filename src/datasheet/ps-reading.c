#include "datasheet/ps-reading.h"

#include "core/ps-i18n.h"

#include <string.h>

#define MAX_SOURCE_CHARACTERS 200

static const struct
{
  const char *id;
  const char *label;
} trusts[] = {
  [PS_TRUST_LEFT_EMPTY] = { "left-empty", N_ ("Left empty") },
  [PS_TRUST_DOUBTFUL] = { "doubtful", N_ ("Doubtful") },
  [PS_TRUST_REPAIRED] = { "repaired", N_ ("Repaired") },
  [PS_TRUST_INFERRED] = { "inferred", N_ ("Inferred") },
  [PS_TRUST_READ] = { "read", N_ ("As printed") },
};

const char *
ps_trust_get_id (PsTrust trust)
{
  return trusts[trust].id;
}

const char *
ps_trust_get_label (PsTrust trust)
{
  return _ (trusts[trust].label);
}

PsReading *
ps_reading_new (PsReadingKind kind, const char *group, const char *label, PsTrust trust,
                const char *note)
{
  PsReading *self = g_new0 (PsReading, 1);

  self->kind = kind;
  self->group = group;
  self->label = g_strdup (label);
  self->trust = trust;
  self->note = g_strdup (note);
  self->source = g_strdup ("");
  return self;
}

PsReading *
ps_reading_new_for_fact (PsFact fact, PsTrust trust, const char *note)
{
  const PsFactInfo *info = ps_fact_get_info (fact);
  const PsChoice *section = ps_fact_sections;

  while (!ps_fact_is_in_section (fact, section->id))
    section++;

  PsReading *self =
      ps_reading_new (PS_READING_FACT, _ (section->label), _ (info->label), trust, note);

  self->unit = info->unit;
  return self;
}

PsReading *
ps_reading_copy (const PsReading *self)
{
  PsReading *copy = g_memdup2 (self, sizeof *self);

  copy->label = g_strdup (self->label);
  copy->note = g_strdup (self->note);
  copy->within = g_strdup (self->within);
  copy->source = g_strdup (self->source);
  for (guint i = 0; i < self->part_count; i++)
    {
      copy->parts[i].path = g_strdup (self->parts[i].path);
      copy->parts[i].printed = g_strdup (self->parts[i].printed);
    }
  return copy;
}

GPtrArray *
ps_readings_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) ps_reading_free);
}

void
ps_reading_set_source (PsReading *self, const char *text)
{
  const char *end = text;

  for (guint i = 0; i < MAX_SOURCE_CHARACTERS && *end != '\0'; i++)
    end = g_utf8_next_char (end);
  g_free (self->source);
  self->source = g_strndup (text, end - text);
}

PsReadingPart *
ps_reading_add_part (PsReading *self, char *path, const char *label, char *printed)
{
  self->parts[self->part_count] = (PsReadingPart){ path, label, printed };
  return &self->parts[self->part_count++];
}

void
ps_reading_free (PsReading *self)
{
  for (guint i = 0; i < self->part_count; i++)
    {
      g_free (self->parts[i].path);
      g_free (self->parts[i].printed);
    }
  g_free (self->label);
  g_free (self->note);
  g_free (self->within);
  g_free (self->source);
  g_free (self);
}

gboolean
ps_reading_is_of_fact (const PsReading *self, PsFact fact)
{
  const char *path = ps_fact_get_info (fact)->path;

  return self->kind == PS_READING_FACT && g_str_has_prefix (self->parts[0].path, path)
         && strchr (".", self->parts[0].path[strlen (path)]) != NULL;
}

gboolean
ps_reading_needs_review (const PsReading *self)
{
  return self->trust < PS_TRUST_INFERRED;
}

char *
ps_reading_dup_title (const PsReading *self)
{
  return self->kind == PS_READING_FACT ? g_strdup_printf ("%s › %s", self->group, self->label)
                                       : g_strdup (self->label);
}

void
ps_reading_narrow (PsReading *self, PsBox box)
{
  if (!ps_box_is_empty (box))
    self->box = box;
}

gboolean
ps_reading_has_place (const PsReading *self)
{
  return self->line > 0 || self->within != NULL;
}

char *
ps_reading_describe_place (const PsReading *self)
{
  if (self->line == 0)
    return g_strdup (self->within != NULL ? self->within : _ ("not found"));
  if (self->within != NULL)
    return g_strdup_printf (_ ("%s, line %u"), self->within, self->line);
  return self->page > 0 ? g_strdup_printf (_ ("page %u, line %u"), self->page, self->line)
                        : g_strdup_printf (_ ("line %u"), self->line);
}
