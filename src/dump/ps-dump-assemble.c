/* Puts the rows of one layout together. Whatever does not fit it is a doubt, which only an EDID
 * that proves itself can overrule. */
#include "core/ps-i18n.h"
#include "dump/ps-dump-offsets.h"
#include "edid/ps-edid-walk.h"

#include <string.h>

/* Headings, comments, or lines that another program logged, between two rows. */
#define MAX_GAP_LINES 40
/* Past this many, only its checksum says that a block belongs to the one before. */
#define NEAR_GAP_LINES 6
#define MAX_QUOTED 24

typedef struct
{
  const PsDumpLayout *layout;
  PsDumpOffsets offsets;
  PsDumpFind *find;
  GByteArray *bytes; /* the find's */
  int odd;           /* a hex digit that waits for its pair, or -1 */
  gboolean complete;

  PsDumpRow previous;
  guint previous_size;
  guint gap;        /* lines with words since then */
  guint star_line;  /* of a "*" that repeats it, from 1 */
  guint64 base;     /* of the block whose offsets count from the origin again */
  guint break_line; /* the first line inside a block that is no row, from 1 */
  guint loose_at;   /* where a block starts that only follows the others after a gap */
  guint loose_gap;
  gboolean doubted_before_loose;
  char *doubt;
} Assembly;

static void
doubt_text (Assembly *self, guint line, const char *text)
{
  gsize length = MIN (MAX (strcspn (text, ",;"), 1), MAX_QUOTED);
  g_autofree char *quoted = g_utf8_make_valid (text, (gssize) strnlen (text, length));

  if (self->doubt == NULL && !self->complete)
    self->doubt = g_strdup_printf (_ ("Line %u: “%s” is not a byte, so the bytes from there on are "
                                      "unknown. Correct it, or make the dump again"),
                                   line + 1, g_strstrip (quoted));
}

static void
doubt_line (Assembly *self, guint number)
{
  const char *text = self->layout->scan->lines[number];

  doubt_text (self, number, text + strspn (text, " \t"));
}

static void
truncate_bytes (Assembly *self, guint size)
{
  g_byte_array_set_size (self->bytes, size);
  self->odd = -1;
}

static void
repeat_row (Assembly *self, guint64 size)
{
  while (self->previous_size > 0 && self->bytes->len < MIN (size, PS_EDID_MAX_SIZE + 1))
    {
      guint8 byte = self->bytes->data[self->bytes->len - self->previous_size];

      g_byte_array_append (self->bytes, &byte, 1);
    }
}

/* Drops a block that follows a gap, unless it is evidently an extension. */
static gboolean
settle_loose_block (Assembly *self)
{
  guint at = self->loose_at;
  guint size = MIN (self->bytes->len - at, PS_EDID_BLOCK_SIZE);
  const guint8 *block = self->bytes->data + at;

  self->loose_at = 0;
  if (at == 0
      || (size == PS_EDID_BLOCK_SIZE && block[0] != 0 && ps_edid_checksum (block, size) == 0)
      || (size >= PS_DUMP_MIN_FRAGMENT && self->loose_gap <= NEAR_GAP_LINES
          && ps_extension_tag_is_assigned (block[0])))
    return TRUE;
  truncate_bytes (self, at);
  if (!self->doubted_before_loose)
    g_clear_pointer (&self->doubt, g_free);
  return FALSE;
}

/* FALSE if the dump ends with it. */
static gboolean
take_row (Assembly *self, const PsDumpRow *row, const char *stray)
{
  guint before = self->bytes->len;

  ps_dump_layout_decode (self->layout, row, PS_EDID_MAX_SIZE + 1, self->bytes, &self->odd);
  self->previous = *row;
  self->previous_size = self->bytes->len - before;
  self->gap = self->star_line = 0;
  if (self->loose_at > 0 && self->bytes->len >= self->loose_at + PS_EDID_BLOCK_SIZE
      && !settle_loose_block (self))
    return FALSE;
  if (self->loose_at == 0)
    {
      self->find->last_line = row->number;
      self->find->end_word = row->end;
    }
  if (before / PS_EDID_BLOCK_SIZE != self->bytes->len / PS_EDID_BLOCK_SIZE)
    self->complete = ps_dump_find_is_complete (self->find);

  /* Prose can follow the last byte, and can start with a word like "be". */
  if (stray != NULL && self->complete)
    truncate_bytes (self, self->bytes->len - self->bytes->len % PS_EDID_BLOCK_SIZE);
  else if (stray != NULL)
    {
      const PsDumpWord *last = ps_dump_line_get_word (row->line, row->end - 1);

      doubt_text (self, row->number,
                  (self->layout->joints & ps_marks_from (","))
                          && memchr (last->end, ',', stray - last->end) == NULL
                      ? last->start
                      : stray);
    }
  return !(stray != NULL && self->complete) && self->bytes->len <= PS_EDID_MAX_SIZE;
}

static gboolean
starts_with (const Assembly *self, const PsDumpRow *row, const guint8 *data, guint size)
{
  g_autoptr (GByteArray) bytes = g_byte_array_sized_new (size);
  int odd = -1;

  ps_dump_layout_decode (self->layout, row, size, bytes, &odd);
  return bytes->len >= size && memcmp (bytes->data, data, size) == 0;
}

static gboolean
starts_with_header (const Assembly *self, const PsDumpRow *row)
{
  return self->odd < 0 && starts_with (self, row, ps_edid_header, PS_EDID_HEADER_SIZE);
}

static gboolean
skip_line (Assembly *self, guint number)
{
  const PsDumpLine *line = ps_dump_scan_get_line (self->layout->scan, number);

  if (self->gap == 0 && !ps_dump_line_is_ruler (line) && self->bytes->len % PS_EDID_BLOCK_SIZE != 0
      && ps_dump_layout_resembles_row (self->layout, line, self->layout->first.start))
    doubt_line (self, number);
  self->gap++;
  return !self->complete || self->offsets.radix != 0;
}

static gboolean
add_plain_row (Assembly *self, const PsDumpRow *row)
{
  const PsDumpRow *first = &self->layout->first;
  const char *stray = ps_dump_layout_find_stray (self->layout, row);
  guint size = self->bytes->len;
  gboolean at_boundary = size % PS_EDID_BLOCK_SIZE == 0;
  gboolean adjacent = row->number == self->previous.number + 1;
  gboolean is_full = row->nibbles >= MIN (MIN (first->nibbles, self->previous.nibbles), 32)
                     && (row->nibbles >= 16 || first->nibbles < 16);

  if (self->star_line > 0 || (self->complete && self->gap > 0))
    return FALSE;
  /* A dump may repeat, but a header anywhere else starts another. */
  if (starts_with_header (self, row)
      && (self->gap > 0 || !at_boundary || row->nibbles >= 2 * PS_EDID_BLOCK_SIZE
          || !ps_dump_resembles_edid (self->bytes->data, size)))
    return FALSE;
  if (self->complete
      && (stray != NULL || ps_dump_row_get_label (row) != ps_dump_row_get_label (&self->previous)
          || (!is_full && at_boundary
              && !(adjacent && row->start == 0 && self->layout->spelling.size == 1))))
    return FALSE;
  if (!is_full && row->nibbles != 2 * (PS_EDID_BLOCK_SIZE - size % PS_EDID_BLOCK_SIZE)
      && !self->layout->spelling.marked && !adjacent
      && (stray != NULL || (self->gap > 0 && at_boundary)))
    return skip_line (self, row->number);

  if (self->gap > 0 && at_boundary && self->loose_at == 0)
    {
      self->loose_at = size;
      self->loose_gap = self->gap;
      self->doubted_before_loose = self->doubt != NULL;
    }
  else if (self->gap > 0 && self->break_line == 0)
    self->break_line = self->previous.number + 2;
  return take_row (self, row, stray);
}

/* FALSE if the dump ends here. */
static gboolean
refuse_offset (Assembly *self, guint line, guint64 offset)
{
  guint size = self->bytes->len;

  if (self->complete && (self->gap > 0 || offset < size))
    return FALSE;
  if (self->doubt != NULL)
    self->find->problem = g_steal_pointer (&self->doubt);
  else if (offset > size && offset <= G_MAXINT32)
    ps_dump_find_lack (self->find, line, size, offset);
  else
    ps_dump_find_fail (self->find, line,
                       _ ("The offset of this row does not follow from the %u bytes before it. "
                          "Copy the dump again"),
                       size);

  /* Nothing keeps a comment true. */
  if (self->offsets.place != PS_OFFSETS_IN_COMMENT)
    return FALSE;
  self->doubt = g_steal_pointer (&self->find->problem);
  return TRUE;
}

static gboolean
add_row_at (Assembly *self, const PsDumpRow *row, guint64 first, guint64 last)
{
  gboolean is_end = row->nibbles == 0;
  guint64 offset = first - self->offsets.origin + self->base;

  if (self->star_line > 0 && offset <= G_MAXINT32)
    {
      repeat_row (self, offset);
      self->complete = ps_dump_find_is_complete (self->find);
      self->star_line = 0;
    }

  guint size = self->bytes->len;

  if (size > PS_EDID_MAX_SIZE
      || (!is_end && starts_with_header (self, row)
          && (first == self->offsets.origin || !ps_dump_resembles_edid (self->bytes->data, size))))
    return FALSE;
  if (is_end && offset < size && size - offset < self->layout->spelling.size)
    truncate_bytes (self, offset); /* the last word was padded */
  else if (first == self->offsets.origin && size % PS_EDID_BLOCK_SIZE == 0 && !self->complete)
    self->base = size; /* each block counts from zero */
  else if (!is_end && offset + row->nibbles / 2 == size && offset < size
           && starts_with (self, row, self->bytes->data + offset, size - offset))
    return TRUE; /* the same row pasted twice */
  else if (offset != size && row->nibbles < self->layout->first.nibbles && !is_end && offset < size)
    return skip_line (self, row->number);
  else if (offset != size && !refuse_offset (self, row->number, offset))
    return FALSE;

  if (is_end || !take_row (self, row, ps_dump_layout_find_stray (self->layout, row)))
    return FALSE;
  if (last > first)
    repeat_row (self, self->bytes->len + MIN (last - first, PS_EDID_MAX_SIZE));
  self->complete |= last > first && ps_dump_find_is_complete (self->find);
  return TRUE;
}

/* FALSE if the dump ends here. */
static gboolean
add_line (Assembly *self, guint number)
{
  const PsDumpLayout *layout = self->layout;
  const PsDumpRow *model = &layout->first;
  PsDumpRow row;
  gboolean is_row = ps_dump_layout_find_row (layout, number, &row);
  guint count = row.line->words->len;
  const char *star = strchr (row.line->text, '*');
  guint64 first = 0;
  guint64 last = 0;

  if (star != NULL && star[1 + strspn (star + 1, " \t")] == '\0' && count < MAX (model->start, 1)
      && self->gap == 0 && !layout->spelling.marked && strchr (row.line->text, '/') == NULL)
    {
      self->star_line = number + 1;
      return TRUE;
    }
  if (count == 0
      || (layout->comments && !is_row && ps_dump_line_get_word (row.line, 0)->in_comment))
    return TRUE;
  if (model->start > 0 && self->bytes->len % PS_EDID_BLOCK_SIZE == 0
      && ps_dump_line_is_ruler (row.line) && ps_dump_row_get_label (model) == 0)
    return skip_line (self, number);

  /* Some dumps end with their length, where the next offset would be. */
  if (self->offsets.radix != 0 && count == model->start && self->gap == 0
      && ps_dump_line_get_word (row.line, count - 1)->length
             >= MAX (ps_dump_line_get_word (model->line, count - 1)->length, 3))
    row = (PsDumpRow){ row.line, number, count, count };
  else if (!is_row)
    return skip_line (self, number);

  if (self->offsets.radix != 0 && ps_dump_offsets_read (&self->offsets, &row, &first, &last))
    return add_row_at (self, &row, first, last);
  if (row.nibbles > 0 && (self->offsets.radix == 0 || self->offsets.place == PS_OFFSETS_IN_COMMENT))
    return add_plain_row (self, &row);
  return skip_line (self, number);
}

static gboolean
lacks_header (const Assembly *self)
{
  return memcmp (self->bytes->data, ps_edid_header, MIN (self->bytes->len, PS_EDID_HEADER_SIZE))
         != 0;
}

static void
read_lines (Assembly *self, gboolean needs_header)
{
  const PsDumpLayout *layout = self->layout;
  gboolean in_comment = layout->comments && layout->first.line->opens_comment;

  for (guint i = layout->first.number + 1;
       i < layout->scan->line_count && i - self->previous.number <= MAX_GAP_LINES
       && !(needs_header && lacks_header (self));
       i++)
    {
      if (in_comment && strstr (layout->scan->lines[i], "*/") == NULL)
        continue;
      if (!add_line (self, i))
        break;
      in_comment = layout->comments && ps_dump_scan_get_line (layout->scan, i)->opens_comment;
    }
}

/* Takes runs wherever they stand, up to the length that the EDID declares. */
static void
read_words (Assembly *self)
{
  const PsDumpLayout *layout = self->layout;
  guint seen = 0;

  for (guint i = layout->first.number, index = layout->first.end;
       i < layout->scan->line_count && i - self->previous.number <= MAX_GAP_LINES; i++, index = 0)
    for (PsDumpRow row = { ps_dump_scan_get_line (layout->scan, i), i };
         index < row.line->words->len; index = MAX (row.end, index + 1))
      {
        const PsDumpWord *word = ps_dump_line_get_word (row.line, index);

        if (self->complete || lacks_header (self))
          return;
        if ((word->in_comment && layout->comments) || (word->radix == 0 && layout->spelling.marked)
            || !ps_dump_layout_read_run (layout, &row, index)
            || (layout->kind == PS_ROWS_RUNS && row.nibbles < layout->first.nibbles)
            || (layout->kind == PS_ROWS_ALTERNATE && seen++ % 2 == 0))
          continue;
        if (!take_row (self, &row, NULL))
          return;
      }
}

/* A first row at a small offset, of what is evidently the rest of an EDID. */
static void
check_origin (Assembly *self)
{
  guint64 origin = self->offsets.origin;

  if (origin == 0 || origin >= PS_EDID_BLOCK_SIZE / 2 || origin % PS_EDID_HEADER_SIZE != 0
      || !lacks_header (self))
    return;

  g_autoptr (GByteArray) whole = g_byte_array_new ();

  /* Half a header is one sign of an EDID; the rows that are there must give another. */
  for (guint i = 0; i < origin; i++)
    g_byte_array_append (whole, &(guint8){ i == 0 ? 0 : 0xff }, 1);
  g_byte_array_append (whole, self->bytes->data, self->bytes->len);
  if (ps_dump_resembles_edid (whole->data, whole->len))
    {
      truncate_bytes (self, 0);
      ps_dump_find_lack (self->find, self->find->first_line, 0, origin);
    }
}

static void
conclude (Assembly *self)
{
  PsDumpFind *find = self->find;
  const PsDumpRow *first = &self->layout->first;

  settle_loose_block (self);
  if (self->odd >= 0 && !self->complete && (self->doubt == NULL || self->break_line > 0))
    ps_dump_find_fail (find, first->number,
                       _ ("The dump that starts here has an odd number of hex digits, so one is "
                          "lost. Copy it again"));
  if (self->break_line > 0 && self->bytes->len % PS_EDID_BLOCK_SIZE != 0)
    {
      self->complete = FALSE;
      doubt_line (self, self->break_line - 1);
    }
  if (self->star_line > 0 && !self->complete)
    ps_dump_find_fail (find, self->star_line - 1,
                       _ ("“*” stands for repeated rows, and no offset after it says how many. "
                          "Make the dump again with the option -v"));

  find->proven = find->problem == NULL && ps_dump_is_proven (self->bytes->data, self->bytes->len);
  if (!find->proven && find->problem == NULL)
    find->problem = g_steal_pointer (&self->doubt);
  find->in_log = !find->addressed && ps_dump_row_get_label (first) != 0 && self->previous.start > 0
                 && self->previous.number > first->number;
  check_origin (self);
}

PsDumpFind *
ps_dump_layout_assemble (const PsDumpLayout *layout, gboolean needs_header)
{
  const PsDumpRow *first = &layout->first;
  g_autoptr (PsDumpFind) find = ps_dump_find_new (first->number, N_ ("hex text"));
  Assembly self = { layout, .find = find, .bytes = find->bytes, .odd = -1 };
  gboolean by_lines = layout->kind < PS_ROWS_RUNS;
  const char *stray =
      layout->kind <= PS_ROWS_LABELLED ? ps_dump_layout_find_stray (layout, first) : NULL;
  gboolean goes_on = take_row (&self, first, stray);

  if (by_lines && !(needs_header && lacks_header (&self)))
    self.offsets = ps_dump_offsets_learn (layout);
  find->addressed = self.offsets.radix != 0;
  if (goes_on && by_lines)
    read_lines (&self, needs_header);
  else if (goes_on)
    read_words (&self);

  gboolean is_void =
      needs_header && (lacks_header (&self) || self.bytes->len < PS_EDID_HEADER_SIZE);

  if (!is_void)
    conclude (&self);
  g_free (self.doubt);

  /* Without proof, a sentence that quotes the header is no dump, and neither is what is left of
   * rows whose first numbers were taken for offsets and are none. */
  if (is_void
      || (!find->proven
          && ((layout->glued && !find->addressed)
              || (stray != NULL && first->nibbles <= 2 * PS_EDID_HEADER_SIZE
                  && !ps_dump_layout_resembles_row (layout, first->line, first->end)))))
    return NULL;

  if (layout->spelling.marked
      || (layout->joints & ps_marks_from (",") && first->end > first->start + 1))
    find->form = N_ ("list of bytes in source code");
  else if (find->addressed)
    find->form = N_ ("hex dump with offsets");
  else if (layout->spelling.radix != 16)
    find->form = N_ ("numbers as text");
  return g_steal_pointer (&find);
}
