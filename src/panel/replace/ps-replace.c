#include "panel/replace/ps-replace.h"

#include "core/ps-i18n.h"
#include "panel/replace/ps-comparer.h"

const PsChoice ps_verdict_choices[] = {
  { PS_VERDICT_FITS, "fits", N_ ("Fits") },
  { PS_VERDICT_CHANGES, "changes", N_ ("Needs changes") },
  { PS_VERDICT_UNKNOWN, "unknown", N_ ("Cannot tell") },
  { PS_VERDICT_INCOMPATIBLE, "incompatible", N_ ("Incompatible") },
  { PS_VERDICT_DANGEROUS, "dangerous", N_ ("Dangerous") },
  { 0 },
};

const PsChoice ps_aspect_choices[] = {
  { PS_ASPECT_INTERFACE, "interface", N_ ("Interface") },
  { PS_ASPECT_CONNECTOR, "connector", N_ ("Connector") },
  { PS_ASPECT_PINS, "pins", N_ ("Pins") },
  { PS_ASPECT_VOLTAGES, "voltages", N_ ("Voltages") },
  { PS_ASPECT_BACKLIGHT, "backlight", N_ ("Backlight") },
  { PS_ASPECT_SIZE, "size", N_ ("Size") },
  { PS_ASPECT_TIMING, "timing", N_ ("Timing") },
  { PS_ASPECT_SEQUENCE, "sequence", N_ ("Sequence") },
  { 0 },
};

static void
ps_replace_item_free (gpointer data)
{
  PsReplaceItem *self = data;

  g_free (self->message);
  g_free (self);
}

PsReplaceItem *
ps_comparer_add (PsComparer *self, PsVerdict verdict, const char *format, ...)
{
  PsReplaceItem *item = g_new0 (PsReplaceItem, 1);
  va_list args;

  item->aspect = self->aspect;
  item->verdict = verdict;
  va_start (args, format);
  item->message = g_strdup_vprintf (format, args);
  va_end (args);
  g_ptr_array_add (self->items, item);
  return item;
}

void
ps_comparer_add_unknown (PsComparer *self, const PsPanel *panel, const char *what)
{
  if (!self->identical)
    ps_comparer_add (self, PS_VERDICT_UNKNOWN,
                     panel == self->original ? _ ("The original’s profile lacks %s")
                                             : _ ("The replacement’s profile lacks %s"),
                     what);
}

gboolean
ps_comparer_need (PsComparer *self, PsFact fact)
{
  const PsPanel *panel = ps_panel_has (self->original, fact) ? self->candidate : self->original;

  if (ps_panel_has (panel, fact))
    return TRUE;
  ps_comparer_add_unknown (self, panel, ps_fact_get_info (fact)->path);
  return FALSE;
}

gboolean
ps_comparer_need_alike (PsComparer *self, PsFact fact)
{
  return (ps_panel_has (self->original, fact) || ps_panel_has (self->candidate, fact))
         && ps_comparer_need (self, fact);
}

const char *
ps_comparer_say (PsComparer *self, const PsPanel *panel, PsFact fact)
{
  return ps_text_pool_keep (self->words, ps_panel_format_fact (panel, fact));
}

static const struct
{
  void (*compare) (PsComparer *self);
  const char *agreement;
} aspects[PS_N_ASPECTS] = {
  [PS_ASPECT_INTERFACE] = { ps_compare_interfaces, N_ ("The interface is the same") },
  [PS_ASPECT_CONNECTOR] = { ps_compare_connectors, N_ ("The same plugs fit both") },
  [PS_ASPECT_PINS] = { ps_compare_pins, N_ ("Every pin gets what it needs") },
  [PS_ASPECT_VOLTAGES] = { ps_compare_voltages, N_ ("The original’s supply suits it") },
  [PS_ASPECT_BACKLIGHT] = { ps_compare_backlights, N_ ("The original’s backlight drive suits it") },
  [PS_ASPECT_SIZE] = { ps_compare_sizes, N_ ("Picture, outline and mounting agree") },
  [PS_ASPECT_TIMING] = { ps_compare_timings, N_ ("The original’s mode is inside its limits") },
  [PS_ASPECT_SEQUENCE] = { ps_compare_sequences,
                           N_ ("Any sequence that suits the original suits it too") },
};

static int
compare_items (gconstpointer a, gconstpointer b)
{
  const PsReplaceItem *first = *(const PsReplaceItem *const *) a;
  const PsReplaceItem *second = *(const PsReplaceItem *const *) b;

  if (first->aspect != second->aspect)
    return (int) first->aspect - (int) second->aspect;
  return (int) second->verdict - (int) first->verdict;
}

static char *
summarize (PsVerdict verdict, const char *candidate, const char *original)
{
  switch (verdict)
    {
    case PS_VERDICT_FITS:
      return g_strdup_printf (_ ("By their profiles, %s can replace %s"), candidate, original);
    case PS_VERDICT_CHANGES:
      return g_strdup_printf (_ ("By their profiles, %s can replace %s after some changes"),
                              candidate, original);
    case PS_VERDICT_UNKNOWN:
      return g_strdup_printf (_ ("Too little is known to tell whether %s can replace %s"),
                              candidate, original);
    case PS_VERDICT_INCOMPATIBLE:
      return g_strdup_printf (_ ("%s cannot replace %s"), candidate, original);
    default:
      return g_strdup_printf (_ ("It is dangerous to connect %s in place of %s: the panel or the "
                                 "board can be destroyed"),
                              candidate, original);
    }
}

PsReplacement *
ps_replacement_check (const PsPanel *original, const PsPanel *candidate)
{
  PsReplacement *self = g_new0 (PsReplacement, 1);
  g_autoptr (PsTextPool) words = ps_text_pool_new ();
  g_autofree char *old_text = ps_panel_write (original);
  g_autofree char *new_text = ps_panel_write (candidate);
  g_autoptr (GPtrArray) old_rails = ps_panel_list_rails (original);
  g_autoptr (GPtrArray) new_rails = ps_panel_list_rails (candidate);
  PsComparer comparer = {
    .original = original,
    .candidate = candidate,
    .identical = ps_panel_has (original, PS_FACT_MODEL) && g_str_equal (old_text, new_text),
    .old_rails = old_rails,
    .new_rails = new_rails,
    .items = g_ptr_array_new_with_free_func (ps_replace_item_free),
    .words = words,
  };

  self->items = comparer.items;
  for (PsAspect aspect = 0; aspect < PS_N_ASPECTS; aspect++)
    {
      guint first = self->items->len;

      comparer.aspect = aspect;
      aspects[aspect].compare (&comparer);
      if (self->items->len == first)
        ps_comparer_add (&comparer, PS_VERDICT_FITS, "%s", _ (aspects[aspect].agreement));
      for (guint i = first; i < self->items->len; i++)
        self->aspects[aspect] =
            MAX (self->aspects[aspect], ((PsReplaceItem *) self->items->pdata[i])->verdict);
      self->verdict = MAX (self->verdict, self->aspects[aspect]);
    }

  g_ptr_array_sort (self->items, compare_items);
  self->summary =
      summarize (self->verdict, ps_panel_get_name (candidate), ps_panel_get_name (original));
  return self;
}

void
ps_replacement_free (PsReplacement *self)
{
  g_ptr_array_unref (self->items);
  g_free (self->summary);
  g_free (self);
}
