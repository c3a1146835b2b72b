#include "document/ps-inherited-findings.h"

#include "core/ps-i18n.h"

/* Paths are left out, since an entry's number changes when another is put before it. */
static guint
ps_inherited_hash (gconstpointer finding)
{
  return g_str_hash (((const PsFinding *) finding)->message);
}

static gboolean
ps_inherited_equal (gconstpointer a, gconstpointer b)
{
  const PsFinding *first = a, *second = b;

  return g_str_equal (first->id, second->id) && g_str_equal (first->message, second->message);
}

static int
ps_inherited_compare (gconstpointer a, gconstpointer b)
{
  return (*(PsFinding *const *) a)->inherited - (*(PsFinding *const *) b)->inherited;
}

void
ps_findings_mark_inherited (PsFindings *self, const PsFindings *origin)
{
  g_autoptr (GHashTable) counts = g_hash_table_new (ps_inherited_hash, ps_inherited_equal);

  for (guint i = 0; i < origin->len; i++)
    {
      guint count = GPOINTER_TO_UINT (g_hash_table_lookup (counts, origin->pdata[i]));

      g_hash_table_insert (counts, origin->pdata[i], GUINT_TO_POINTER (count + 1));
    }
  for (guint i = 0; i < self->len; i++)
    {
      PsFinding *finding = self->pdata[i];
      guint left = GPOINTER_TO_UINT (g_hash_table_lookup (counts, finding));

      if (left == 0 || finding->severity == PS_SEVERITY_ERROR)
        continue;
      finding->inherited = TRUE;
      g_hash_table_insert (counts, finding, GUINT_TO_POINTER (left - 1));
    }
  g_ptr_array_sort (self, ps_inherited_compare);
}

guint
ps_findings_count_own (const PsFindings *self)
{
  guint count = 0;

  while (count < self->len && !((const PsFinding *) self->pdata[count])->inherited)
    count++;
  return count;
}

char *
ps_findings_summarize_apart (const PsFindings *self)
{
  PsFindings own = { self->pdata, ps_findings_count_own (self) };
  guint inherited = self->len - own.len;

  if (inherited == 0)
    return ps_findings_summarize (self);

  g_autofree char *first = own.len > 0 ? ps_findings_summarize (&own) : g_strdup (_ ("No errors"));

  return g_strdup_printf (ngettext ("%s · %u finding came with the document",
                                    "%s · %u findings came with the document", inherited),
                          first, inherited);
}
