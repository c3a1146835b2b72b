/* Finds EDIDs among a text's numbers. Wherever a number could start one, it proposes how the
 * numbers are spelled and how the rows are laid out, and keeps the reading that the bytes
 * themselves prove. */
#include "dump/ps-dump-rows.h"

#include <string.h>

/* How far a header's first 0xFF may be from the zero before it. */
#define FF_REACH_LINES 4
#define FF_REACH_WORDS 32
#define MIN_ROW_NIBBLES 16
#define N_HEADLESS_SPELLINGS 8

typedef enum
{
  HINT_NO_FF = 1 << 0,
  HINT_FF = 1 << 1,  /* something that may be 0xFF in one radix or another */
  HINT_ROW = 1 << 2, /* digits enough for a row */
} Hint;

typedef struct
{
  PsDumpScan *scan;
  guint8 *hints;     /* for each line; 0 until it has been looked at */
  PsDumpFind *best;  /* of those that start in this line */
  PsDumpFind *rival; /* as well proven, but different */
} Search;

/* Most lines of a log can be passed over without splitting them. */
static guint8
get_hints (Search *self, guint number)
{
  guint8 hints = HINT_NO_FF;
  guint digits = 0;
  const char *text = self->scan->lines[number];
  const char *at = text;

  if (self->hints[number] != 0)
    return self->hints[number];
  for (; *at != '\0'; at++)
    {
      if (!g_ascii_isxdigit (*at))
        {
          if (*at != ' '
              && (*at == '.'
                  || (g_ascii_isalpha (*at) && (*at | ' ') != 'x' && (*at | ' ') != 'h'
                      && (*at | ' ') != 'u')))
            digits = 0;
          continue;
        }
      if (++digits >= MIN_ROW_NIBBLES)
        hints |= HINT_ROW;
      if (((*at | ' ') == 'f' && (at[1] | ' ') == 'f') || (*at == '1' && at > text && at[-1] == '-')
          || (at[1] != '\0' && at[1] == at[2] && (at[1] == '1' || at[1] == '5' || at[1] == '7')))
        hints |= HINT_FF;
    }
  if (digits > 0 && at - text <= 8 && g_ascii_isxdigit (text[strspn (text, " \t")]))
    hints |= HINT_ROW;
  return self->hints[number] = hints;
}

static gboolean
is_whole (const PsDumpFind *find)
{
  return find->problem == NULL && ps_dump_find_is_complete (find)
         && find->bytes->len % PS_EDID_BLOCK_SIZE == 0;
}

/* Whether its offsets show that a row is missing, which no other reading may close up. */
static gboolean
has_gap (const PsDumpFind *find)
{
  return find != NULL && find->addressed && find->problem != NULL;
}

static guint
rank (const PsDumpFind *find)
{
  guint signs = ps_edid_count_signs (find->bytes->data, find->bytes->len);

  /* One checksum in 256 is right by chance, so it weighs less than a field that is in its place. */
  return 4 * signs + find->proven + 2 * is_whole (find);
}

/* Whether nothing could outrank the best so far. */
static gboolean
is_settled (const Search *self)
{
  const PsDumpFind *best = self->best;

  return best != NULL && is_whole (best)
         && ps_edid_count_signs (best->bytes->data, best->bytes->len) == PS_EDID_ALL_SIGNS;
}

static void
weigh (Search *self, PsDumpFind *find)
{
  PsDumpFind *best = self->best;

  if (best == NULL || (rank (find) > rank (best) && (find->proven || !has_gap (best))))
    {
      g_clear_pointer (&self->best, ps_dump_find_free);
      g_clear_pointer (&self->rival, ps_dump_find_free);
      self->best = find;
    }
  else if (self->rival == NULL && find->proven && rank (find) == rank (best)
           && memcmp (find->bytes->data, best->bytes->data,
                      MIN (find->bytes->len, best->bytes->len))
                  != 0)
    self->rival = find;
  else
    ps_dump_find_free (find);
}

/* A reading that passes over whatever it does not like needs proof. Without, it must be in good
 * shape, and no stricter one may have got past the first row. */
static gboolean
is_credible (const Search *self, const PsDumpFind *find)
{
  guint signs = ps_edid_count_signs (find->bytes->data, find->bytes->len);

  /* It would take a second copy of the base block for an extension that the first one lacks. */
  for (guint at = PS_EDID_BLOCK_SIZE; at < find->bytes->len; at += PS_EDID_BLOCK_SIZE)
    if (ps_dump_has_header (find->bytes->data + at, find->bytes->len - at))
      return FALSE;
  if (find->proven)
    return signs >= PS_EDID_ALL_SIGNS - 1;
  return signs == PS_EDID_ALL_SIGNS && is_whole (find)
         && (self->best == NULL || self->best->bytes->len <= MIN_ROW_NIBBLES);
}

static void
propose (Search *self, guint number, guint index, PsSpelling spelling)
{
  for (PsRowKind kind = 0; kind < PS_N_ROW_KINDS; kind++)
    {
      PsDumpLayout layout = { self->scan, kind, spelling };
      g_autoptr (PsDumpFind) find = NULL;

      /* A sound reading makes the looser ones needless, and so does a row known to be missing. */
      if (kind > 0 && (is_settled (self) || (kind >= PS_ROWS_RUNS && has_gap (self->best))))
        return;
      if (ps_dump_layout_learn (&layout, number, index))
        find = ps_dump_layout_assemble (&layout, TRUE);
      if (find != NULL && (kind <= PS_ROWS_LABELLED || is_credible (self, find)))
        weigh (self, g_steal_pointer (&find));
    }
}

/* After a zero, the next number that reads as 0xFF shows the radix. */
static void
propose_bytes (Search *self, guint number, guint index, const PsDumpWord *zero)
{
  static const guint radixes[] = { 16, 10, 8, 2 };
  guint reach = FF_REACH_WORDS;

  for (guint i = number, at = index + 1; i < MIN (self->scan->line_count, number + FF_REACH_LINES);
       i++, at = 0)
    for (const PsDumpLine *line = ps_dump_scan_get_line (self->scan, i);
         at < line->words->len && reach > 0; at++, reach--)
      for (guint j = 0; j < G_N_ELEMENTS (radixes); j++)
        {
          const PsDumpWord *word = ps_dump_line_get_word (line, at);
          guint64 value = 0;

          if (ps_dump_word_parse (word, radixes[j], &value)
              && value == (word->negative && radixes[j] == 10 ? 1 : 0xff)
              && (zero->radix != 0
                      ? word->radix != 0
                      : (zero->length == 1 && (word->radix == 0 || reach == FF_REACH_WORDS))
                            || (zero->length == word->length && word->radix == 0)))
            {
              propose (self, number, index,
                       (PsSpelling){ radixes[j], zero->length,
                                     MAX (word->length, radixes[j] == 10 ? 3 : 0), 1,
                                     word->radix != 0 });
              return;
            }
        }
}

/* Tries every spelling in which the word is the start of a header. */
static void
propose_header (Search *self, guint number, guint index)
{
  const PsDumpWord *word = ps_dump_line_get_word (self->scan->split[number], index);
  guint half = word->length / 2;
  const PsSpelling spellings[] = {
    { 16, .size = half, .marked = word->radix != 0 },
    { 16, .size = 0, .marked = word->radix != 0 },
    { 16, .size = half, .marked = word->radix != 0, .swapped = TRUE },
    { 16, .size = 4, .marked = TRUE },
    { 10, 1, 5, 2, .swapped = TRUE },
    { 8, 6, 6, 2, .swapped = TRUE },
    { 10, 1, 10, 4, .swapped = TRUE },
    { 10, 1, 10, 4 },
  };

  if (word->length > 0 && strspn (word->digits, "0") == word->length)
    {
      propose_bytes (self, number, index, word);
      return;
    }

  g_autoptr (GByteArray) bytes = g_byte_array_new ();

  for (guint i = 0; word->length >= 4 && i < G_N_ELEMENTS (spellings); i++)
    {
      guint nibbles = ps_dump_word_count_nibbles (word, &spellings[i]);
      int odd = -1;

      /* A long word is a row rather than a number, unless it only makes sense backwards. */
      if (nibbles < 4 || nibbles > 4 * PS_EDID_MAX_SIZE || (i == 0 && half > 8))
        continue;
      g_byte_array_set_size (bytes, 0);
      ps_dump_word_decode (word, &spellings[i], bytes, &odd);
      if (memcmp (bytes->data, ps_edid_header, MIN (bytes->len, PS_EDID_HEADER_SIZE)) == 0
          && !is_settled (self))
        propose (self, number, index, spellings[i]);
    }
}

/* The ways in which a word of a dump can be spelled, when there is no header to tell. */
static gboolean
get_spelling (const PsDumpWord *word, guint which, PsSpelling *spelling)
{
  guint size = word->length > 16 ? 0 : MAX (word->length / 2, 1);
  const PsSpelling spellings[N_HEADLESS_SPELLINGS] = {
    { 16, 2, 2, size, word->radix != 0 },
    { 16, 2, 2, size, word->radix != 0, .swapped = TRUE },
    { 16, 1, 2, 1 },
    { 10, 1, 3, 1 },
    { 8, 3, 3, 1 },
    { 2, 8, 8, 1 },
    { 10, 1, 5, 2, .swapped = TRUE },
    { 8, 6, 6, 2, .swapped = TRUE },
  };

  *spelling = spellings[which];
  return (!spelling->swapped || spelling->size > 1) && (word->radix == 0 || spelling->marked);
}

/* The index of the word at which the line's longest run of numbers starts, and its length. */
static guint
find_longest_run (Search *self, guint number, guint *length)
{
  const PsDumpLine *line = ps_dump_scan_get_line (self->scan, number);
  guint start = 0;
  guint most = 0;

  *length = 0;
  for (guint index = 0, next = 1; index < line->words->len; index = next++)
    for (guint i = 0; i < N_HEADLESS_SPELLINGS; i++)
      {
        PsDumpLayout layout = { self->scan, PS_ROWS_LINES };
        const PsDumpRow *run = &layout.first;

        if (!get_spelling (ps_dump_line_get_word (line, index), i, &layout.spelling)
            || !ps_dump_layout_learn (&layout, number, index))
          continue;

        /* One long word stands for as many as it has bytes. */
        guint weight = layout.spelling.size == 0 ? run->nibbles / 2 : run->end - index;

        if (weight > most
            && (line->words->len == 1
                || (run->nibbles >= MIN_ROW_NIBBLES && weight > 1
                    && (layout.joints & ps_marks_from (".")) == 0)))
          {
            most = weight;
            start = index;
            *length = run->end - index;
          }
        next = MAX (next, run->end - 1);
      }
  return start;
}

/* Takes that run for a first row whose header is damaged, or for one of a larger image. Its first
 * number may be an offset. Returns the last line that this has read. */
static guint
propose_headless (Search *self, guint number)
{
  const PsDumpLine *line = ps_dump_scan_get_line (self->scan, number);
  guint length = 0;
  guint start = find_longest_run (self, number, &length);
  guint last = number;

  for (guint i = 0; i < MIN (length, 2) * N_HEADLESS_SPELLINGS && !is_settled (self)
                    && !ps_dump_line_is_ruler (line);
       i++)
    {
      PsDumpLayout layout = { self->scan, PS_ROWS_LINES };
      guint index = start + i / N_HEADLESS_SPELLINGS;
      g_autoptr (PsDumpFind) find = NULL;

      if (get_spelling (ps_dump_line_get_word (line, index), i % N_HEADLESS_SPELLINGS,
                        &layout.spelling)
          && ps_dump_layout_learn (&layout, number, index) && layout.first.end == start + length)
        find = ps_dump_layout_assemble (&layout, FALSE);
      if (find == NULL)
        continue;
      last = MAX (last, find->last_line);
      ps_dump_find_narrow (find);
      if (ps_dump_scan_accepts (self->scan, find))
        weigh (self, g_steal_pointer (&find));
    }
  return last;
}

static gboolean
is_near_ff (Search *self, guint number)
{
  for (guint i = number; i < MIN (self->scan->line_count, number + FF_REACH_LINES); i++)
    if (get_hints (self, i) & HINT_FF)
      return TRUE;
  return FALSE;
}

/* The last line of what another reader has found at this line, or -1. */
static gint64
find_claim (const PsDumpScan *scan, guint claims, guint number)
{
  for (guint i = 0; i < claims; i++)
    {
      const PsDumpFind *find = scan->finds->pdata[i];

      if (find->first_line <= number && number <= find->last_line)
        return find->last_line;
    }
  return -1;
}

void
ps_dump_scan_numbers (PsDumpScan *scan)
{
  g_autofree guint8 *hints = g_new0 (guint8, scan->line_count);
  g_autofree PsDumpLine **split = g_new0 (PsDumpLine *, scan->line_count);
  Search self = { scan, hints };
  guint claims = scan->finds->len;
  guint unread = 0; /* the first line that no reading without a header has covered */
  guint freed = 0;

  scan->split = split;
  for (guint number = 0, index = 0; number < scan->line_count && !ps_dump_scan_is_spent (scan);)
    {
      for (; freed < number; freed++)
        g_clear_pointer (&split[freed], ps_dump_line_free);

      gboolean has_header = is_near_ff (&self, number);
      gboolean has_row = index == 0 && number >= unread && (get_hints (&self, number) & HINT_ROW);
      gint64 claim = has_header || has_row ? find_claim (scan, claims, number) : number;

      for (guint count = claim < 0 && has_header ? ps_dump_scan_get_line (scan, number)->words->len
                                                 : 0;
           index < count && !is_settled (&self) && !ps_dump_scan_is_spent (scan); index++)
        propose_header (&self, number, index);
      if (claim < 0 && has_row && self.best == NULL)
        unread = propose_headless (&self, number) + 1;

      if (self.best == NULL)
        {
          number = MAX (claim, number) + 1;
          index = 0;
          continue;
        }

      /* A line may hold several displays. */
      index = MAX (self.best->end_word, self.best->last_line == number ? index : 0);
      number = self.best->last_line;
      unread = MAX (unread, number + 1);
      ps_dump_scan_offer (scan, g_steal_pointer (&self.best));
      if (self.rival != NULL)
        ps_dump_scan_offer (scan, g_steal_pointer (&self.rival));
    }

  for (; freed < scan->line_count; freed++)
    g_clear_pointer (&split[freed], ps_dump_line_free);
  scan->split = NULL;
}
