/* Finds the rows of a table of bytes, however extraction has run them together. */
#include "dump/ps-byte-row.h"
#include "dump/ps-byte-table.h"
#include "edid/ps-edid.h"

#include <stdlib.h>
#include <string.h>

#define LINES_BEFORE_HEADER 8
#define MAX_LINES_BETWEEN_ROWS 90
#define MAX_MERGED 4

/* Rows whose cells were merged: "5D 5E | FE 00". A value can even land in the row below. */
typedef struct
{
  guint count;
  int addresses[MAX_MERGED];
  guint value_counts[PS_N_COLUMNS];
  int values[PS_N_COLUMNS][MAX_MERGED];
  gboolean damaged;
} Merger;

typedef struct
{
  PsRowLayout layout;
  GArray *rows;
  int last; /* the address that the previous line started with */
  Merger merger;
  const PsRowWord *words;
  guint word_count;
  guint line;
} Reader;

static PsByteRow
make_row (const Reader *self, int address)
{
  return (PsByteRow){ address, { PS_ROW_EMPTY, PS_ROW_EMPTY, PS_ROW_EMPTY }, FALSE, self->line };
}

static int
parse_address (const Reader *self, guint word, guint which, gboolean *mended)
{
  int value = ps_row_word_parse (&self->words[word], self->layout.addresses[which].radix, mended)
              - self->layout.addresses[which].first;

  return value >= 0 && value < PS_EDID_MAX_SIZE ? value : -1;
}

/* The address among words @start to @end, and in *@after the word that follows it. */
static int
find_address (const Reader *self, guint start, guint end, int previous, guint *after,
              gboolean *mended)
{
  gboolean first_in_line = start == 0;

  *after = start;
  for (guint i = start; self->layout.address_count == 2 && i + 1 < end; i++)
    if (parse_address (self, i, 0, NULL) >= 0
        && parse_address (self, i, 0, NULL) == parse_address (self, i + 1, 1, NULL))
      {
        *after = i + 2;
        return parse_address (self, i + 1, 1, mended);
      }

  /* A heading in the margin can come first, and so can a stray copy of the last value. */
  for (guint i = start, numbers = 0;
       i < end && numbers < self->layout.address_count + !first_in_line; i++)
    {
      int address = parse_address (self, i, MIN (numbers, self->layout.address_count - 1), NULL);

      if (address < 0)
        continue;
      if (address == previous + 1
          || (self->layout.address_count == 1 && i == start && first_in_line)
          || (self->layout.address_count == 1 && !first_in_line
              && strlen (self->words[i].text) > 1))
        {
          *after = i + 1;
          *mended |= self->layout.address_count == 2;
          parse_address (self, i, 0, mended);
          return address;
        }
      numbers++;
    }
  return -1;
}

static void
add_row (Reader *self, const PsByteRow *row)
{
  if (self->rows->len < 4 * PS_EDID_MAX_SIZE)
    g_array_append_vals (self->rows, row, 1);
}

/* A column gives its values in order, but only if it has one for each address. */
static void
flush_merger (Reader *self)
{
  Merger *merger = &self->merger;

  for (guint i = 0; i < merger->count; i++)
    {
      PsByteRow row = make_row (self, merger->addresses[i]);

      row.damaged = merger->damaged || merger->count > 1;
      for (guint kind = 0; kind < PS_N_COLUMNS; kind++)
        if (merger->value_counts[kind] == merger->count)
          row.values[kind] = merger->values[kind][i];
        else
          row.damaged |= merger->value_counts[kind] > 0;
      add_row (self, &row);
    }
  *merger = (Merger){ 0 };
}

static void
merge_value (Reader *self, PsColumn kind, guint word)
{
  Merger *merger = &self->merger;
  int value = ps_row_word_parse_byte (&self->words[word], kind, &merger->damaged);

  /* Outside a spreadsheet nothing drops a leading zero. */
  if (kind == PS_COLUMN_BINARY && strlen (self->words[word].text) < 8)
    value = PS_ROW_UNREADABLE;
  if (merger->value_counts[kind] < MAX_MERGED)
    merger->values[kind][merger->value_counts[kind]++] = value;
}

static gboolean
is_value (const Reader *self, guint word, PsColumn kind)
{
  return ps_row_word_parse_byte (&self->words[word], kind, NULL) >= 0
         && (kind != PS_COLUMN_HEX || strlen (self->words[word].text) >= 2);
}

static guint
find_column (const PsRowLayout *layout, PsColumn kind)
{
  guint i = 0;

  while (i < layout->column_count && layout->columns[i].kind != kind)
    i++;
  return i;
}

static guint
count_owed (const Merger *merger, PsColumn kind)
{
  return merger->count - MIN (merger->count, merger->value_counts[kind]);
}

/* Reads the values around the binary words from @bits to @bits_end, none before word @floor.
 * Returns the word after the last. */
static guint
merge_values (Reader *self, guint floor, guint bits, guint bits_end)
{
  const PsRowLayout *layout = &self->layout;
  guint binary = find_column (layout, PS_COLUMN_BINARY);
  guint left = bits;
  guint right = bits_end;

  for (guint i = bits; i < bits_end; i++)
    merge_value (self, PS_COLUMN_BINARY, i);

  for (guint column = binary; column-- > 0;)
    {
      PsColumn kind = layout->columns[column].kind;
      guint end = left;

      while (left > floor && end - left < count_owed (&self->merger, kind)
             && is_value (self, left - 1, kind))
        left--;
      for (guint i = left; i < end; i++)
        merge_value (self, kind, i);
      self->merger.damaged |= left == end;
    }
  for (guint column = binary + 1; column < layout->column_count; column++)
    {
      PsColumn kind = layout->columns[column].kind;
      guint start = right;

      /* The cell may hold a value from the row above before its own. */
      for (guint owed = count_owed (&self->merger, kind);
           right < self->word_count && is_value (self, right, kind)
           && (right == start
               || (self->words[right].cell == self->words[start].cell && right - start < owed));)
        merge_value (self, kind, right++);
      self->merger.damaged |= right == start;
    }
  return right;
}

static gboolean
merger_is_settled (const Reader *self)
{
  for (guint i = 0; i < self->layout.column_count; i++)
    if (count_owed (&self->merger, self->layout.columns[i].kind) == 0)
      return TRUE;
  return FALSE;
}

/* Each run of binary words is a row, wherever the line breaks fell. */
static gboolean
read_around_bits (Reader *self)
{
  guint before = find_column (&self->layout, PS_COLUMN_BINARY);
  int previous = self->last;
  gboolean found = FALSE;

  for (guint start = 0, bits = 0; bits < self->word_count; bits++)
    {
      if (!ps_row_word_is_bits (&self->words[bits]))
        continue;

      guint bits_end = bits + 1;
      guint after = start;
      gboolean mended = FALSE;
      guint limit = MAX (bits - MIN (bits, before), MIN (start + 1, bits));
      int address = find_address (self, start, limit, previous, &after, &mended);
      Merger *merger = &self->merger;

      while (bits_end < self->word_count && ps_row_word_is_bits (&self->words[bits_end]))
        bits_end++;

      if (merger->count > 0 && (address != previous + 1 || merger->count == MAX_MERGED))
        flush_merger (self);
      merger->addresses[merger->count++] = address;
      merger->damaged |= mended;
      while (address >= 0 && after < limit && merger->count < MAX_MERGED && start == 0
             && self->layout.address_count == 1
             && self->words[after].cell == self->words[after - 1].cell
             && parse_address (self, after, 0, NULL) == address + 1)
        {
          merger->addresses[merger->count++] = ++address;
          after++;
        }

      previous = address >= 0 ? address : previous + 1;
      if (start == 0)
        self->last = previous;
      start = merge_values (self, after, bits, bits_end);
      bits = start - 1;
      found = TRUE;
      if (merger_is_settled (self))
        flush_merger (self);
    }
  return found;
}

static const PsRowWord *
find_only_word (const Reader *self, guint cell, gboolean *crowded)
{
  const PsRowWord *found = NULL;

  for (guint i = 0; i < self->word_count; i++)
    if (self->words[i].cell == cell)
      {
        *crowded |= found != NULL;
        found = &self->words[i];
      }
  return found;
}

/* A row of a spreadsheet, with one number in each of the cells that the header's rows use. */
static gboolean
read_cells (Reader *self)
{
  const PsRowLayout *layout = &self->layout;
  gboolean crowded = FALSE;
  PsByteRow row = make_row (self, -1);
  guint readable = 0;

  if (layout->separator == '\0' || self->merger.count > 0)
    return FALSE;

  for (guint i = 0; i < layout->address_count; i++)
    {
      const PsRowWord *word = find_only_word (self, layout->addresses[i].cell, &crowded);
      int address = word != NULL ? parse_address (self, word - self->words, i, &row.damaged) : -1;

      row.damaged |= i > 0 && address != row.address;
      if (row.address < 0 || address == self->last + 1)
        row.address = address;
    }
  for (guint i = 0; i < layout->column_count; i++)
    {
      const PsRowWord *word = find_only_word (self, layout->columns[i].cell, &crowded);
      PsColumn kind = layout->columns[i].kind;

      if (word != NULL)
        row.values[kind] = ps_row_word_parse_byte (word, kind, &row.damaged);
      readable += row.values[kind] >= 0;
    }

  if (crowded || row.address < 0
      || (readable < MIN (2, layout->column_count) && row.address != self->last + 1))
    return FALSE;
  /* The columns may have slid, and then the binary word is the surer guide. */
  for (guint i = 0; readable < layout->column_count && i < self->word_count; i++)
    if (ps_row_word_is_bits (&self->words[i])
        && find_column (layout, PS_COLUMN_BINARY) < layout->column_count
        && self->words[i].cell != layout->columns[find_column (layout, PS_COLUMN_BINARY)].cell)
      return FALSE;

  add_row (self, &row);
  self->last = row.address;
  return TRUE;
}

/* How much the words from @start look like the row's values. */
static int
rate_values (const Reader *self, guint start, PsByteRow *row)
{
  const PsRowLayout *layout = &self->layout;
  int rating = 0;
  int previous = -1;

  for (guint i = 0; i < layout->column_count; i++)
    {
      PsColumn kind = layout->columns[i].kind;
      int value = ps_row_word_parse_byte (&self->words[start + i], kind, &row->damaged);

      row->values[kind] = value;
      rating += is_value (self, start + i, kind) + 4 * (value >= 0 && value == previous);
      previous = value >= 0 ? value : previous;
    }
  if (rating == 0)
    return 0;
  if (layout->ends_line && start + layout->column_count == self->word_count)
    rating += 3;
  if (layout->separator == '\0'
      && abs ((int) self->words[start].position - (int) layout->columns[0].position) <= 2)
    rating += 2;
  return rating;
}

/* Without a binary word, the values are the neighbours that agree, or that stand in their column.
 */
static void
read_by_agreement (Reader *self)
{
  PsRowLayout *layout = &self->layout;
  gboolean mended = FALSE;
  guint after = 0;
  int best_rating = 0;
  guint best_start = 0;
  guint candidates = 0;

  if (self->word_count <= layout->column_count)
    return;

  int address =
      find_address (self, 0, self->word_count - layout->column_count, self->last, &after, &mended);
  PsByteRow best = make_row (self, address);

  for (guint start = after; address >= 0 && start + layout->column_count <= self->word_count;
       start++)
    {
      PsByteRow row = make_row (self, address);
      int rating = rate_values (self, start, &row);

      candidates += rating > 0;
      if (rating > best_rating)
        {
          best_rating = rating;
          best_start = start;
          best = row;
        }
    }

  gboolean agreed = layout->column_count > 1 && best_rating >= 5;
  gboolean placed =
      best_rating > (int) layout->column_count || (candidates == 1 && layout->column_count == 1);

  /* A page footer has numbers too, so a row that cannot vouch for itself must be the next one. */
  if (!agreed
      && !(placed && address >= self->last + (layout->column_count > 1)
           && address <= self->last + (layout->column_count == 1 ? PS_ROW_MAX_JUMP : 1)))
    return;

  best.damaged |= mended;
  add_row (self, &best);
  self->last = address;
  if (agreed || layout->column_count == 1)
    layout->columns[0].position = self->words[best_start].position;
}

/* "32 of 48" can come just when row 0x32 is due. */
static gboolean
is_page_number (const Reader *self)
{
  return self->word_count == 3
         && (g_str_equal (self->words[1].text, "/")
             || g_ascii_strcasecmp (self->words[1].text, "of") == 0);
}

static void
read_line (Reader *self, const char *text)
{
  char separator = self->layout.separator;

  /* Extraction can lose the separators of some rows and keep those of others. */
  if (separator == '\0' || strchr (text, separator) == NULL)
    separator = strchr (text, '\t') != NULL ? '\t' : '\0';

  g_autoptr (GArray) words = ps_row_split (text, separator);

  self->words = (const PsRowWord *) (gconstpointer) words->data;
  self->word_count = words->len;
  if (words->len < 2 || is_page_number (self) || read_cells (self))
    return;
  if (find_column (&self->layout, PS_COLUMN_BINARY) == self->layout.column_count
      || !read_around_bits (self))
    read_by_agreement (self);
}

PsByteTable *
ps_byte_table_read (const char *const *lines, guint line_count, guint from)
{
  g_autoptr (GArray) rows = g_array_new (FALSE, FALSE, sizeof (PsByteRow));
  Reader reader = { .rows = rows, .last = -1 };
  guint header = from;

  if (!ps_row_layout_learn (&reader.layout, lines, line_count, &header))
    return NULL;

  guint quiet = 0;

  for (reader.line = header - MIN (header - from, LINES_BEFORE_HEADER);
       reader.line < line_count && quiet < MAX_LINES_BETWEEN_ROWS; reader.line++)
    {
      guint before = rows->len;

      read_line (&reader, lines[reader.line]);
      /* Above the header's rows, only the table's own first row counts. */
      if (reader.line < header && rows->len > before
          && (guint) g_array_index (rows, PsByteRow, before).address > 6)
        {
          g_array_set_size (rows, before);
          reader.last = -1;
        }
      quiet = rows->len > before ? 0 : quiet + 1;
    }
  flush_merger (&reader);

  PsByteTable *table = ps_byte_rows_tally (rows);

  table->last_line = MAX (table->last_line, header);
  return table;
}
