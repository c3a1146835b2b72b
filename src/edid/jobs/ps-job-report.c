/* Paths shift when a section comes or goes, so sections are matched by what they are instead. */
#include "edid/jobs/ps-job-report.h"

#include "core/ps-i18n.h"
#include "edid/layout/ps-cell.h"
#include "edid/ps-edid-fields.h"
#include "edid/ps-edid-walk.h"
#include "edid/rules/ps-edid-rules.h"
#include "edid/tables/ps-tables.h"

#include <string.h>

typedef struct
{
  PsNodes *tree;
  GHashTable *keys;  /* of each node that is in use */
  GHashTable *nodes; /* by key */
} Outline;

static void
clear_outline (Outline *self)
{
  g_hash_table_unref (self->nodes);
  g_hash_table_unref (self->keys);
  g_ptr_array_unref (self->tree);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Outline, clear_outline)

static gboolean
get_mode (const PsNode *node, PsEdidMode *mode)
{
  return node->layout->offers != NULL && node->layout->offers (node, mode)
         && mode->mode.h_active > 0;
}

static gboolean
is_entry (const PsNode *node)
{
  return node->list != NULL && node->list->kind == PS_SECTION_ENTRY;
}

/* What tells an entry from its neighbours, such as an audio format's name; or NULL. */
static char *
summarize_entry (const PsNode *node)
{
  g_autofree char *path = is_entry (node) && node->layout->summary != NULL
                              ? g_strconcat (node->path, ".", node->layout->summary, NULL)
                              : NULL;
  g_autoptr (PsFields) fields = path != NULL ? ps_edid_lookup_field (node->edid, path, NULL) : NULL;

  return fields != NULL ? ps_field_format (fields->pdata[0]) : NULL;
}

static char *
name_node (const PsNode *node)
{
  PsEdidMode mode = { 0 };

  if (get_mode (node, &mode))
    {
      g_autofree char *name = ps_mode_describe (&mode.mode);
      g_autofree char *source = ps_edid_mode_describe_source (&mode);

      return g_strdup_printf ("%s (%s)", name, source);
    }
  if (!is_entry (node))
    return g_strdup (_ (node->layout->label));

  g_autofree char *summary = summarize_entry (node);

  return g_strdup_printf (_ ("%s: %s"), _ (node->parent->layout->label),
                          summary != NULL ? summary : _ (node->layout->label));
}

static Outline
outline (const PsEdid *edid, gsize end)
{
  Outline self = { ps_nodes_new (edid), g_hash_table_new_full (NULL, NULL, NULL, g_free),
                   g_hash_table_new (g_str_hash, g_str_equal) };
  g_autoptr (GHashTable) counts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < self.tree->len; i++)
    {
      PsNode *node = self.tree->pdata[i];

      if (node->offset >= end || (node->list != NULL && ps_node_is_unused (node)))
        continue;

      g_autofree char *name = name_node (node);
      char *kind = g_strconcat (is_entry (node) ? node->parent->layout->id : "", "/",
                                node->layout->id, "/", name, NULL);
      guint count = GPOINTER_TO_UINT (g_hash_table_lookup (counts, kind)) + 1;
      char *key = g_strdup_printf ("%s/%u", kind, count);

      g_hash_table_insert (counts, kind, GUINT_TO_POINTER (count));
      g_hash_table_insert (self.keys, node, key);
      g_hash_table_insert (self.nodes, key, node);
    }
  return self;
}

static void
free_change (gpointer data)
{
  PsJobChange *self = data;

  g_free (self->path);
  g_free (self->label);
  g_free (self->before);
  g_free (self->after);
  g_free (self);
}

/* Takes the three texts. */
static void
add_change (PsJobReport *self, PsJobChangeKind kind, const char *path, char *label, char *before,
            char *after)
{
  PsJobChange *change = g_new (PsJobChange, 1);

  *change = (PsJobChange){ kind, g_strdup (path), label, before, after };
  g_ptr_array_add (self->changes, change);
}

static const PsField *
find_field (const PsFields *fields, const PsField *like)
{
  const char *id = strrchr (like->path, '.');

  for (guint i = 0; i < fields->len; i++)
    if (g_str_has_suffix (((const PsField *) fields->pdata[i])->path, id))
      return fields->pdata[i];
  return NULL;
}

static gboolean
is_blank (const PsField *field)
{
  static const char *const blanks[] = { "0", "false", "none", "unspecified", NULL };

  return field->value == NULL || g_strv_contains (blanks, field->value);
}

static void
compare_fields (PsJobReport *self, const PsNode *before, const PsNode *after)
{
  g_autoptr (PsFields) old_fields = ps_edid_list_section_fields (before->edid, before->path);
  g_autoptr (PsFields) fields = ps_edid_list_section_fields (after->edid, after->path);
  g_autofree char *name = name_node (after);

  for (guint i = 0; i < fields->len; i++)
    {
      const PsField *field = fields->pdata[i];
      const PsField *old = find_field (old_fields, field);

      if (g_strcmp0 (field->group, _ ("Structure")) == 0 || field->type == PS_FIELD_BYTES
          || (old != NULL ? g_strcmp0 (old->value, field->value) == 0 : is_blank (field)))
        continue;
      add_change (self, PS_JOB_CHANGED, field->path,
                  g_strdup_printf (_ ("%s: %s"), name, field->label),
                  old != NULL ? ps_field_format (old) : g_strdup ("—"), ps_field_format (field));
    }
}

static void
compare_preferred (PsJobReport *self, const PsEdid *before, const PsEdid *after)
{
  g_autoptr (PsEdidModes) old_modes = ps_edid_list_modes (before);
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (after);
  const PsEdidMode *old = ps_edid_modes_get_preferred (old_modes);
  const PsEdidMode *now = ps_edid_modes_get_preferred (modes);

  if (old != NULL && now != NULL && !ps_mode_equal (&old->mode, &now->mode))
    add_change (self, PS_JOB_CHANGED, now->path, g_strdup (_ ("Preferred mode")),
                ps_mode_describe (&old->mode), ps_mode_describe (&now->mode));
}

static PsFindings *
list_new_failures (const PsEdid *before, const PsEdid *after)
{
  g_autoptr (PsFindings) old = ps_findings_new ();
  PsFindings *findings = ps_findings_new ();

  ps_edid_check (before, old);
  ps_edid_check (after, findings);
  for (guint i = findings->len; i > 0; i--)
    {
      const PsFinding *finding = findings->pdata[i - 1];

      if (!finding->nonconforming || ps_findings_find (old, finding->id) != NULL)
        g_ptr_array_remove_index (findings, i - 1);
    }
  return findings;
}

static gsize
measure_surplus (const PsEdid *edid)
{
  return ps_edid_get_size (edid) - ps_edid_measure_own (edid);
}

PsJobReport *
ps_job_report_new (const PsEdid *before, const PsEdid *after)
{
  PsJobReport *self = g_new0 (PsJobReport, 1);
  gsize dropped = measure_surplus (after) == 0 ? measure_surplus (before) : 0;
  g_auto (Outline) old = outline (before, ps_edid_get_size (before) - dropped);
  g_auto (Outline) now = outline (after, ps_edid_get_size (after));

  self->changes = g_ptr_array_new_with_free_func (free_change);
  self->claims = g_ptr_array_new_with_free_func (g_free);
  self->notes = g_ptr_array_new_with_free_func (g_free);
  self->failures = list_new_failures (before, after);

  compare_preferred (self, before, after);
  for (guint i = 0; i < old.tree->len; i++)
    {
      const PsNode *node = old.tree->pdata[i];
      const char *key = g_hash_table_lookup (old.keys, node);

      if (key != NULL && !g_hash_table_contains (now.nodes, key))
        add_change (self, PS_JOB_REMOVED, node->path, name_node (node), NULL, NULL);
    }
  for (guint i = 0; i < now.tree->len; i++)
    {
      const PsNode *node = now.tree->pdata[i];
      const char *key = g_hash_table_lookup (now.keys, node);
      const PsNode *was = key != NULL ? g_hash_table_lookup (old.nodes, key) : NULL;

      if (key != NULL && was == NULL)
        add_change (self, PS_JOB_ADDED, node->path, name_node (node), NULL, NULL);
      else if (was != NULL
               && (was->size != node->size || memcmp (was->bytes, node->bytes, was->size) != 0))
        compare_fields (self, was, node);
    }
  if (dropped > 0)
    add_change (self, PS_JOB_REMOVED, "trailing",
                g_strdup_printf (_ ("%u bytes after the EDID"), (guint) dropped), NULL, NULL);
  return self;
}

void
ps_job_report_free (PsJobReport *self)
{
  g_ptr_array_unref (self->changes);
  g_ptr_array_unref (self->claims);
  g_ptr_array_unref (self->notes);
  g_ptr_array_unref (self->failures);
  g_free (self->path);
  g_free (self);
}

char *
ps_job_change_describe (const PsJobChange *self)
{
  if (self->kind == PS_JOB_ADDED)
    return g_strdup_printf (_ ("Added: %s"), self->label);
  if (self->kind == PS_JOB_REMOVED)
    return g_strdup_printf (_ ("Removed: %s"), self->label);
  return g_strdup_printf (_ ("%s: %s → %s"), self->label, self->before, self->after);
}
