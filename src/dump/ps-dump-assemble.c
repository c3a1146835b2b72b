/* Puts the rows of one layout together. Whatever does not fit it is a doubt. A lost or a false
 * byte would change the length, so bytes that come out as whole blocks overrule most doubts. */
#include "core/ps-i18n.h"
#include "dump/ps-dump-offsets.h"
#include "edid/ps-edid-walk.h"

#include <string.h>

/* Past this many, only its checksum says that a block belongs to the one before. */
#define NEAR_GAP_LINES 6
#define MAX_QUOTED 24
#define BLOCK PS_EDID_BLOCK_SIZE

typedef enum
{
  ROW_TAKE,
  ROW_SKIP,
  ROW_STOP,
} Verdict;

typedef struct
{
  PsDumpRow row; /* the last that was taken */
  guint size;
  gboolean doubted;
} Progress;

typedef struct
{
  const PsDumpLayout *layout;
  PsDumpOffsets offsets;
  PsDumpFind *find;
  GByteArray *bytes; /* the find's */
  int odd;           /* a hex digit that waits for its pair, or -1 */
  guint64 base;      /* of the block whose offsets count from the origin again */
  gboolean complete; /* it has the declared length */
  guint star_line;   /* of a "*" that repeats the last row, or 0 */
  gboolean has_hole; /* its offsets say so */
  Progress now;
  Progress sure; /* before a block that only follows the others after a gap; else its size is 0 */
  guint loose_gap;
} Assembly;

static void
doubt (Assembly *self, guint line, const char *text)
{
  if (self->complete || self->find->problem != NULL)
    return;
  text += strspn (text, " \t");

  gsize length = MIN (MAX (strcspn (text, ",;\n"), 1), MAX_QUOTED);
  g_autofree char *quoted = g_utf8_make_valid (text, (gssize) strnlen (text, length));

  ps_dump_find_fail (self->find, line,
                     _ ("“%s” is not a byte, so the bytes from there on are unknown. Correct it, "
                        "or make the dump again"),
                     g_strstrip (quoted));
}

/* A formula can give another value without changing the length. */
static void
doubt_stray (Assembly *self, const PsDumpRow *row)
{
  PsDumpWord next = row->last;
  gboolean is_formula = (self->layout->joints & ps_marks_from (",")) && !self->complete
                        && ps_dump_word_next (&next, TRUE) && next.place > 0
                        && (next.marks & ps_marks_from (",;")) == 0
                        && (next.marks & ps_marks_from ("|&^+-*/%?<>=")) != 0;

  self->find->firm |=
      is_formula && !self->layout->rule.one_word && self->now.size >= PS_EDID_HEADER_SIZE;
  doubt (self, row->last.line, is_formula ? row->last.start : row->stray);
}

static void
truncate_bytes (Assembly *self, guint size)
{
  g_byte_array_set_size (self->bytes, size);
  self->now.size = size;
  self->odd = -1;
}

static void
repeat_row (Assembly *self, guint64 size)
{
  guint from = self->bytes->len;
  guint length = MIN (self->now.row.nibbles / 2, from);

  g_byte_array_set_size (self->bytes, length > 0 ? CLAMP (size, from, PS_DUMP_MAX_IMAGE) : from);
  for (guint i = from; i < self->bytes->len; i++)
    self->bytes->data[i] = self->bytes->data[i - length];
  self->layout->scan->effort += (self->bytes->len - from) / 2;
  self->now.size = self->bytes->len;
  self->complete = ps_dump_find_is_complete (self->find);
}

/* Drops a block that follows a gap, unless it is evidently an extension. */
static gboolean
settle_loose_block (Assembly *self)
{
  guint at = self->sure.size;
  gboolean is_expected =
      self->loose_gap <= NEAR_GAP_LINES && !ps_dump_is_complete (self->bytes->data, at);

  /* If a byte was lost before, this is the rest of the block that made up for it. */
  gboolean may_have_slid = at > 0 && is_expected && self->bytes->len - at >= PS_DUMP_MIN_FRAGMENT
                           && (self->sure.doubted || self->loose_gap == 0)
                           && ps_edid_checksum (self->bytes->data + at - BLOCK, BLOCK) != 0;

  self->sure.size = 0;
  if (at == 0 || may_have_slid
      || ps_dump_resembles_extension (self->bytes->data + at, self->bytes->len - at, is_expected))
    return TRUE;
  self->now = self->sure;
  truncate_bytes (self, at);
  if (!self->now.doubted)
    g_clear_pointer (&self->find->problem, g_free);
  return FALSE;
}

/* The row's bytes have been appended, after the @self->now.size that are settled. */
static Verdict
judge_plain_row (Assembly *self, const PsDumpRow *row)
{
  const PsDumpRow *top = &self->layout->top;
  const PsDumpWord *previous = &self->now.row.first;
  guint size = self->now.size;
  const guint8 *data = self->bytes->data + size;
  guint length = self->bytes->len - size;
  gboolean flows = self->layout->rule.place == PS_ROWS_ANYWHERE;
  gboolean at_boundary = size % BLOCK == 0;
  gboolean is_short = row->nibbles < MIN (top->nibbles, 16) && (size + length) % BLOCK != 0;
  gboolean has_stray = row->stray != NULL && top->stray == NULL;
  gboolean has_other_lead =
      row->first.place > 0
      && (row->first.place != previous->place || row->first.label != previous->label);
  gboolean is_scrap = is_short && at_boundary && length < 4;
  gboolean is_apart =
      flows || row->gap > 0 || (row->stray != NULL && is_scrap)
      || ((self->complete || (is_short && at_boundary)) && (has_stray || has_other_lead));

  /* A dump may repeat, but a header after a break starts another. */
  if (ps_dump_has_header (data, length) && (is_apart || size < BLOCK || length >= BLOCK))
    return ROW_STOP;
  /* A base block with a wrong checksum may declare too little. */
  if (self->complete && is_apart
      && (!at_boundary || ps_edid_checksum (self->bytes->data, BLOCK) == 0))
    return ROW_STOP;
  if (is_scrap && (is_apart || self->layout->spelling.size != 1)
      && (length == 0 || (data[0] != PS_EXTENSION_CTA && data[0] != PS_EXTENSION_DISPLAYID)))
    return ROW_SKIP;

  if (at_boundary && is_apart && size > 0)
    {
      self->sure = self->now;
      self->loose_gap = row->gap;
      self->complete = FALSE;
    }
  else if (!at_boundary && row->gap > 0)
    doubt (self, row->skipped.line, row->skipped.line_start);
  else if (!at_boundary && has_other_lead)
    doubt (self, row->first.line, row->first.line_start);

  if (flows)
    return ROW_TAKE;
  /* Where rows have no words before them, the number after some is no byte: "length = 128". */
  if (!at_boundary && has_other_lead
      && (top->first.place == 0 || (is_short && row->first.radix != top->first.radix)))
    return ROW_SKIP;
  if (!is_short || !has_stray)
    return ROW_TAKE;
  doubt_stray (self, row);
  return ROW_SKIP;
}

static Verdict
judge_row_at (Assembly *self, const PsDumpRow *row, guint64 first)
{
  guint64 offset = first - self->offsets.origin + self->base;
  guint size = self->now.size;
  const guint8 *data = self->bytes->data + size;
  guint length = self->bytes->len - size;
  gboolean starts_again = first == self->offsets.origin && offset != size;

  if (row->first.place > self->now.row.first.place && row->nibbles < self->now.row.nibbles)
    doubt (self, row->first.line, row->first.line_start);
  if (offset == size)
    return ROW_TAKE;
  if (offset < size && offset + length == size && memcmp (data, data - length, length) == 0)
    return ROW_SKIP; /* the same row pasted twice */
  if (starts_again && ps_dump_has_header (data, length))
    return ROW_STOP;
  if (starts_again && size % BLOCK == 0 && !self->complete)
    {
      self->base = size; /* each block counts from zero */
      return ROW_TAKE;
    }
  if (length == 0 && offset < size && size - offset < self->layout->spelling.size)
    {
      truncate_bytes (self, offset); /* the last word was padded */
      return ROW_STOP;
    }
  if (self->complete && (row->gap > 0 || offset < size))
    return ROW_STOP;
  if (length > 0 && row->nibbles < self->layout->top.nibbles && offset < size)
    return ROW_SKIP;

  /* A row that something has cut short is the likelier cause. */
  if (self->now.row.nibbles >= row->nibbles && length > 0)
    g_clear_pointer (&self->find->problem, g_free);
  if (offset > size && offset <= G_MAXINT32)
    ps_dump_find_lack (self->find, row->first.line, size, offset);
  else
    ps_dump_find_fail (self->find, row->first.line,
                       _ ("The offset of this row does not follow from the %u bytes before it. "
                          "Copy the dump again"),
                       size);
  /* Nothing keeps a comment true. */
  self->has_hole = !self->offsets.in_comment;
  return self->has_hole ? ROW_STOP : ROW_TAKE;
}

static Verdict
add_row (Assembly *self, const PsDumpRow *row)
{
  const PsDumpRow *top = &self->layout->top;
  guint64 first = 0;
  guint64 last = 0;
  gboolean has_offset = ps_dump_offsets_read (&self->offsets, row, &first, &last);
  gboolean is_plain = self->offsets.radix == 0 || self->offsets.in_comment;
  int odd = self->odd;

  if (self->star_line > 0 && (!has_offset || first - self->offsets.origin > G_MAXINT32))
    return ROW_STOP;
  if (self->star_line > 0)
    repeat_row (self, first - self->offsets.origin + self->base);
  self->star_line = 0;
  ps_dump_layout_decode (self->layout, row, self->bytes, &self->odd);

  guint size = self->now.size;
  gboolean is_ruler = size % BLOCK == 0
                      && (has_offset ? first == self->offsets.origin : row->gap > 0)
                      && ps_dump_is_ruler (self->bytes->data + size, self->bytes->len - size);
  Verdict verdict = row == top   ? ROW_TAKE
                    : is_ruler   ? ROW_SKIP
                    : has_offset ? judge_row_at (self, row, first)
                    : is_plain   ? judge_plain_row (self, row)
                                 : ROW_SKIP;

  if (verdict != ROW_TAKE)
    {
      truncate_bytes (self, self->now.size);
      self->odd = odd;
      return verdict;
    }

  gboolean ends_block = size / BLOCK != self->bytes->len / BLOCK;

  self->now = (Progress){ *row, self->bytes->len, self->find->problem != NULL };
  if (has_offset && last > first)
    repeat_row (self, self->bytes->len + MIN (last - first, PS_EDID_MAX_SIZE));
  if (ends_block && !settle_loose_block (self))
    return ROW_STOP;
  if (ends_block)
    self->complete = ps_dump_find_is_complete (self->find);

  /* Prose can follow the last byte, and can start with a word like "be". */
  if (row->stray != NULL && is_plain && self->complete && !self->now.doubted)
    truncate_bytes (self, self->bytes->len - self->bytes->len % BLOCK);
  else if (row->stray != NULL && (is_plain || row == top || row->nibbles < top->nibbles))
    doubt_stray (self, row);
  self->now.doubted = self->find->problem != NULL;
  return ROW_TAKE;
}

/* Whether the line is a "*", which stands for more rows like @row. */
static gboolean
is_star (const char *line, const PsDumpRow *row)
{
  const char *star = line + strcspn (line, "*/\n");

  return *star == '*' && star - line <= row->first.start - row->first.line_start
         && strchr ("\n", star[1 + strspn (star + 1, " \t")]) != NULL && row->first.radix == 0;
}

/* Moves @row on, past what is no row but says something about the dump. */
static gboolean
find_next_row (Assembly *self, PsDumpRow *row)
{
  const char *end = memchr (row->last.end, '\n', strnlen (row->last.end, 2 * BLOCK));
  guint number = row->last.line + 1;

  if (end != NULL && is_star (end + 1, row))
    {
      self->star_line = number++;
      end = strchr (end + 1, '\n');
    }
  if (end == NULL || self->layout->rule.place == PS_ROWS_ANYWHERE)
    return ps_dump_layout_next_row (self->layout, row);

  /* The word of the next line where its bytes would start, or else its last. */
  PsDumpWord word = ps_dump_word_before (end + 1, number);
  guint place = self->layout->top.first.place;

  for (PsDumpWord next = word;
       ps_dump_word_next (&next, FALSE) && next.line == number && next.place <= place;)
    word = next;

  /* Some dumps end with their length, where the next offset would be. */
  if (self->offsets.radix != 0 && word.place + 1 == place && word.length >= 3)
    {
      *row = (PsDumpRow){ word, word };
      row->first.start = word.end;
      return TRUE;
    }
  /* One wrong letter spoils a whole row that is written without spaces. */
  if (self->layout->spelling.size == 0 && !self->complete && word.length == 0
      && word.end - word.start >= 16
      && (g_ascii_isdigit (*word.start) || word.end - word.start == row->last.length))
    {
      doubt (self, number, word.start);
      self->find->firm = TRUE;
    }
  return ps_dump_layout_next_row (self->layout, row);
}

static void
read_rows (Assembly *self)
{
  PsDumpRow row = self->layout->top;
  Verdict verdict = add_row (self, &self->layout->top);
  guint max_size = ps_dump_has_header (self->bytes->data, self->bytes->len) ? PS_EDID_MAX_SIZE
                                                                            : PS_DUMP_MAX_IMAGE - 1;

  while (verdict != ROW_STOP && row.nibbles > 0 && self->bytes->len <= max_size
         && find_next_row (self, &row))
    {
      verdict = add_row (self, &row);
      row.skipped = row.gap > 0 ? row.skipped : row.first;
      row.gap = verdict == ROW_SKIP ? row.gap + 1 : 0;
    }
}

/* A first row at a small offset, of what is evidently the rest of an EDID. */
static void
check_origin (Assembly *self)
{
  guint64 origin = self->offsets.origin;
  guint8 whole[BLOCK];

  if (origin == 0 || origin >= BLOCK / 2 || origin % PS_EDID_HEADER_SIZE != 0
      || self->bytes->len < BLOCK - origin || ps_dump_has_header (self->bytes->data, BLOCK))
    return;

  /* Half a header is one sign of an EDID; the rows that are there must give another. */
  memset (whole, 0xff, origin);
  memcpy (whole + origin, self->bytes->data, BLOCK - origin);
  if (ps_dump_resembles_edid (whole, BLOCK))
    {
      truncate_bytes (self, 0);
      ps_dump_find_lack (self->find, self->find->first_line, 0, origin);
      self->find->firm = TRUE;
    }
}

PsDumpFind *
ps_dump_layout_assemble (const PsDumpLayout *layout)
{
  const PsDumpRow *top = &layout->top;
  PsDumpFind *find = ps_dump_find_new (top->first.line, N_ ("hex text"));
  Assembly self = { layout, .find = find, .bytes = find->bytes, .odd = -1 };

  if (layout->rule.place != PS_ROWS_ANYWHERE)
    self.offsets = ps_dump_offsets_learn (layout);
  read_rows (&self);
  settle_loose_block (&self);
  if (self.star_line > 0 && !self.complete)
    {
      ps_dump_find_fail (find, self.star_line,
                         _ ("“*” stands for repeated rows, and no offset after it says how many. "
                            "Make the dump again with the option -v"));
      self.has_hole = TRUE;
    }
  if (self.odd >= 0 && !self.complete && !find->firm)
    {
      g_clear_pointer (&find->problem, g_free);
      ps_dump_find_fail (find, top->first.line,
                         _ ("The dump that starts here has an odd number of hex digits, so one is "
                            "lost. Copy it again"));
    }

  find->proven = !self.has_hole && ps_dump_is_proven (self.bytes->data, self.bytes->len);
  find->firm = find->problem != NULL && !find->proven && (find->firm || self.has_hole);
  if (find->proven || (!find->firm && self.bytes->len % BLOCK == 0 && self.odd < 0))
    g_clear_pointer (&find->problem, g_free);
  check_origin (&self);

  find->end = self.now.row.last.end;
  find->last_line = self.now.row.last.line;
  find->addressed = self.offsets.radix != 0;
  find->in_log = !find->addressed && top->first.label != 0 && self.now.row.first.place > 0
                 && find->last_line > find->first_line;
  if (top->first.radix != 0
      || (layout->joints & ps_marks_from (",") && top->last.place > top->first.place))
    find->form = N_ ("list of bytes in source code");
  else if (find->addressed)
    find->form = N_ ("hex dump with offsets");
  else if (layout->spelling.radix != 16)
    find->form = N_ ("numbers as text");
  return find;
}
