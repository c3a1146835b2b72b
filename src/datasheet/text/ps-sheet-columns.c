#include "datasheet/text/ps-sheet-columns.h"

/* In the usual order. */
typedef enum
{
  RANK_PIN,
  RANK_ITEM,
  RANK_UNNAMED, /* the second half of a merged heading */
  RANK_SYMBOL,
  RANK_MIN,
  RANK_TYP,
  RANK_MAX,
  RANK_UNIT,
  RANK_OTHER,
  N_RANKS,
} Rank;

typedef struct
{
  Rank ranks[PS_ORDER_MAX_COLUMNS];
  guint width;
  guint counts[N_RANKS];
  guint first[N_RANKS]; /* column */
} Heading;

PsColumnRole
ps_column_find_role (const char *heading)
{
  static const char *const patterns[] = {
    [PS_ROLE_MIN] = "^\\(?min(imum)?\\b\\.?\\)?\\s*(value|[(\\[].*)?$",
    [PS_ROLE_TYP] = "^\\(?(typ(e|ical)?|nom(inal)?)\\b\\.?\\)?\\s*(value|[(\\[].*)?$",
    [PS_ROLE_MAX] = "^\\(?max(imum)?\\b\\.?\\)?\\s*(value|[(\\[].*)?$",
    [PS_ROLE_UNIT] = "^units?\\.?$",
    [PS_ROLE_NOTE] = "^(notes?|remarks?|conditions?|comments?)\\b",
  };
  PsColumnRole role = PS_ROLE_MIN;

  while (role < PS_ROLE_OTHER && !ps_sheet_matches (patterns[role], heading))
    role++;
  return role;
}

static Rank
find_rank (const char *heading)
{
  PsColumnRole role = ps_column_find_role (heading);

  if (role <= PS_ROLE_UNIT)
    return RANK_MIN + (role - PS_ROLE_MIN);
  if (ps_sheet_matches ("^(pin ?(no\\.?|#|number)?|no\\.?)$", heading))
    return RANK_PIN;
  if (ps_sheet_matches ("^(items?|parameters?)$", heading))
    return RANK_ITEM;
  return ps_sheet_matches ("^((pin |signal )?(symbols?|name)|signal)$", heading) ? RANK_SYMBOL
                                                                                 : RANK_OTHER;
}

static guint
get_column (const PsSheetCell *cell)
{
  return (guint) (cell->start / PS_CELL_PITCH);
}

static void
read_heading (Heading *self, const PsLine *line)
{
  for (guint i = 0; i < line->cells->len; i++)
    {
      const PsSheetCell *cell = ps_line_get_cell (line, i);
      Rank rank = find_rank (cell->text);

      while (self->width < get_column (cell))
        self->ranks[self->width++] = RANK_UNNAMED;
      if (self->counts[rank]++ == 0)
        self->first[rank] = self->width;
      self->ranks[self->width++] = rank;
    }
}

static guint
count_limits (const Heading *self)
{
  return self->counts[RANK_MIN] + self->counts[RANK_TYP] + self->counts[RANK_MAX];
}

/* A table that reads as it stands is left so, since sorting would hide a row that slid. */
static gboolean
are_limits_out_of_order (const Heading *self)
{
  guint seen = 0;

  /* Tables side by side, or the same rows for another mode. */
  if (self->counts[RANK_MIN] > 1 || self->counts[RANK_TYP] > 1 || self->counts[RANK_MAX] > 1)
    return FALSE;

  for (guint i = 0; i < self->width; i++)
    if (self->ranks[i] >= RANK_MIN && self->ranks[i] <= RANK_MAX)
      seen++;
    else if (seen > 0 && self->ranks[i] != RANK_UNNAMED
             && (seen < count_limits (self) || self->ranks[i] <= RANK_SYMBOL))
      return TRUE;
  return FALSE;
}

static gboolean
are_pins_out_of_order (const Heading *self)
{
  if (self->counts[RANK_PIN] != 1 || self->counts[RANK_SYMBOL] != 1)
    return FALSE;

  for (guint i = 0; i < self->first[RANK_SYMBOL]; i++)
    if (self->ranks[i] == RANK_OTHER)
      return TRUE;
  return self->first[RANK_SYMBOL] < self->first[RANK_PIN];
}

static void
learn (PsColumnOrder *self, const PsLine *line)
{
  Heading heading = { 0 };

  read_heading (&heading, line);

  gboolean has_limits = count_limits (&heading) >= 2;
  gboolean has_pins = heading.counts[RANK_PIN] > 0 && heading.counts[RANK_SYMBOL] > 0;

  /* Any table's heading ends the order of the one before. */
  if (has_limits || has_pins || heading.counts[RANK_ITEM] > 0)
    self->count = 0;
  if (!(has_limits ? are_limits_out_of_order (&heading)
                   : has_pins && are_pins_out_of_order (&heading)))
    return;

  for (guint i = 0; i < heading.width && !has_limits; i++)
    if (heading.ranks[i] == RANK_UNNAMED || heading.ranks[i] == RANK_ITEM)
      heading.ranks[i] = RANK_OTHER;
  for (Rank rank = 0; rank < N_RANKS; rank++)
    for (guint i = 0; i < heading.width; i++)
      if (heading.ranks[i] == rank)
        self->places[i] = self->count++;
}

static int
compare_cells (gconstpointer a, gconstpointer b)
{
  return (int) get_column (a) - (int) get_column (b);
}

void
ps_column_order_follow (PsColumnOrder *self, PsLine *line)
{
  if (!line->separated)
    return;

  if (get_column (ps_line_get_cell (line, line->cells->len - 1)) < PS_ORDER_MAX_COLUMNS
      && ps_sheet_matches ("(^|  )\\(?(min|max|pin|no\\b|item|parameter)", line->text))
    learn (self, line);
  if (self->count == 0)
    return;

  for (guint i = 0; i < line->cells->len; i++)
    {
      PsSheetCell *cell = &g_array_index (line->cells, PsSheetCell, i);

      if (get_column (cell) < self->count)
        cell->start = cell->end = self->places[get_column (cell)] * PS_CELL_PITCH;
    }
  g_array_sort (line->cells, compare_cells);
}
