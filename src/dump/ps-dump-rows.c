/* Rows of bytes: plain hex, the many hexdumps, and logs. Each must follow the layout of the first.
 */
#include "core/ps-i18n.h"
#include "dump/ps-dump-cursor.h"

#include <string.h>

/* Headings, or lines that another program logged, between two rows. */
#define MAX_INTERRUPTIONS 6
#define MAX_BLANK_LINES 8

typedef struct
{
  PsDumpCursor at;
  GByteArray *earlier;     /* the row before, which a "*" repeats */
  gboolean prefix_is_name; /* only the first row has it, so it starts another value */

  PsDumpFind *find;
  guint base;     /* of the block whose offsets count from the origin again */
  int odd_nibble; /* waiting for its pair, or -1 */
  gboolean repeating;
} Reader;

static gboolean
is_star (const Reader *self)
{
  const char *star = strrchr (self->at.line.text, '*');

  return star != NULL && star[1 + strspn (star + 1, " \t")] == '\0'
         && star == strchr (self->at.line.text, '*')
         && self->at.line.words->len < MAX (self->at.prefix, 1)
         && strchr (self->at.line.text, '/') == NULL;
}

static gboolean
starts_with_header (const GByteArray *row)
{
  static const guint8 nibbles[] = { 0, 0, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 0, 0 };

  return row->len >= sizeof nibbles && memcmp (row->data, nibbles, sizeof nibbles) == 0;
}

static void
append_nibbles (Reader *self, const GByteArray *nibbles)
{
  for (guint i = 0; i < nibbles->len; i++)
    {
      if (self->odd_nibble >= 0)
        ps_dump_find_append (self->find, &(guint8){ self->odd_nibble << 4 | nibbles->data[i] }, 1);
      self->odd_nibble = self->odd_nibble >= 0 ? -1 : nibbles->data[i];
    }
}

static void
accept_row (Reader *self, guint line)
{
  append_nibbles (self, self->at.row);
  g_byte_array_set_size (self->earlier, 0);
  g_byte_array_append (self->earlier, self->at.row->data, self->at.row->len);
  self->find->last_line = line;
  self->repeating = FALSE;
}

/* A line that was a row until something happened to it. */
static gboolean
is_broken_row (const Reader *self)
{
  guint nibbles = 0;

  for (guint i = self->at.offset_radix > 0 ? self->at.prefix : 0; i < self->at.line.words->len; i++)
    {
      const PsDumpWord *word = ps_dump_line_get_word (&self->at.line, i);
      guint digits = 0;

      for (guint at = 0; at < word->length; at++)
        digits += g_ascii_isxdigit (word->digits[at]) != 0;
      if (self->at.spelling.size > 0 && ps_dump_word_fits (word, &self->at.spelling))
        nibbles += 2 * self->at.spelling.size;
      else if (self->at.spelling.size == 0 && word->length >= 8 && 4 * digits >= 3 * word->length)
        nibbles += word->length;
    }
  return nibbles >= PS_DUMP_MIN_ROW_NIBBLES && 2 * nibbles >= MIN (self->at.full_row, 64);
}

typedef enum
{
  STEP_TAKEN,
  STEP_SKIPPED, /* not a row, but more may follow */
  STEP_ENDED,
} Step;

/* Damage past the blocks that the EDID announces only ends the dump. */
static Step
refuse_broken_row (Reader *self, guint line)
{
  if (!ps_dump_find_is_complete (self->find))
    ps_dump_find_fail (self->find, line,
                       _ ("Part of this row is not hex, so its bytes are unknown. Correct the row "
                          "or make the dump again"));
  return STEP_ENDED;
}

static Step
read_addressed_row (Reader *self, guint line, gboolean interrupted)
{
  GByteArray *bytes = self->find->bytes;
  guint64 offset = 0;

  if (!ps_dump_cursor_get_offset (&self->at, &offset))
    return is_broken_row (self) && !interrupted && bytes->len % PS_EDID_BLOCK_SIZE != 0
               ? refuse_broken_row (self, line)
               : STEP_SKIPPED;

  ps_dump_cursor_decode (&self->at, self->at.prefix);

  gboolean restarts = offset == self->at.origin;

  offset += self->base - self->at.origin;

  gboolean is_end = self->at.line.words->len == self->at.prefix && !interrupted
                    && ps_dump_line_get_word (&self->at.line, self->at.prefix - 1)->length
                           >= self->at.offset_digits
                    && self->at.offset_digits > 2;
  gboolean is_full = self->at.row->len == self->at.full_row;
  gboolean follows = offset == bytes->len || (self->repeating && offset > bytes->len);

  if (!is_end && !is_full && !(follows && self->at.line.words->len > self->at.prefix))
    return STEP_SKIPPED;

  while (self->repeating && bytes->len < MIN (offset, PS_EDID_MAX_SIZE + 1)
         && self->earlier->len > 1)
    append_nibbles (self, self->earlier);
  if (bytes->len > PS_EDID_MAX_SIZE)
    return STEP_ENDED;

  if (is_end && offset < bytes->len && bytes->len - offset < self->at.spelling.size)
    g_byte_array_set_size (bytes, offset); /* the last word was padded */
  else if (!is_end && restarts && !starts_with_header (self->at.row)
           && bytes->len % PS_EDID_BLOCK_SIZE == 0 && !ps_dump_find_is_complete (self->find))
    self->base = bytes->len; /* each block counts from zero */
  else if (restarts && starts_with_header (self->at.row))
    return STEP_ENDED;
  else if (offset + self->at.row->len / 2 == bytes->len && self->at.row->len == self->earlier->len
           && memcmp (self->at.row->data, self->earlier->data, self->at.row->len) == 0)
    {
      /* The same row pasted twice. */
      self->find->last_line = line;
      return STEP_TAKEN;
    }
  else if (offset != bytes->len)
    {
      if (ps_dump_find_is_complete (self->find) && (interrupted || offset < bytes->len))
        return STEP_ENDED;
      if (offset > bytes->len && offset <= G_MAXINT32)
        ps_dump_find_fail (self->find, line,
                           _ ("Bytes 0x%02X to 0x%02X are missing before this row. Copy the dump "
                              "again, with every row"),
                           bytes->len, (guint) offset - 1);
      else
        ps_dump_find_fail (self->find, line,
                           _ ("The offset of this row does not follow from the %u bytes before it. "
                              "Copy the dump again"),
                           bytes->len);
      return STEP_ENDED;
    }

  /* A text column that we could not match does no harm after a whole row. */
  if (!is_end && !is_full && !self->at.clean
      && (self->at.row->len == 0 || (bytes->len + self->at.row->len / 2) % PS_EDID_BLOCK_SIZE != 0))
    return refuse_broken_row (self, line);
  if (!self->at.clean && self->at.row->len > self->at.full_row)
    g_byte_array_set_size (self->at.row, self->at.full_row);

  accept_row (self, line);
  return is_end ? STEP_ENDED : STEP_TAKEN;
}

/* Finds the bytes of a line that has no offset. */
static gboolean
decode_plain_row (Reader *self, gboolean interrupted)
{
  guint count = self->at.line.words->len;

  if (!self->at.prefix_is_hex)
    {
      ps_dump_cursor_decode (&self->at, 0);
      if (self->at.row->len > 0
          && (self->at.clean || self->at.row->len >= MIN (self->at.full_row, 16)))
        {
          self->prefix_is_name = TRUE;
          return TRUE;
        }
    }
  if (self->at.prefix > 0 && self->at.prefix < count)
    {
      g_autofree char *shape = ps_dump_line_get_prefix_shape (&self->at.line, self->at.prefix);

      ps_dump_cursor_decode (&self->at, self->at.prefix);
      if (self->at.row->len > 0 && g_str_equal (shape, self->at.prefix_shape))
        return !self->prefix_is_name || !ps_dump_find_is_complete (self->find);
    }

  /* Some decoders label each row with what it holds: "serial number: 06 af". */
  const char *colon = strrchr (self->at.line.text, ':');

  if (colon != NULL && !interrupted && g_str_equal (self->at.prefix_shape, ":")
      && !ps_dump_find_is_complete (self->find))
    for (guint i = 1; i < count; i++)
      if (ps_dump_line_get_word (&self->at.line, i)->start > colon)
        {
          ps_dump_cursor_decode (&self->at, i);
          return self->at.row->len > 0 && self->at.clean;
        }

  ps_dump_cursor_decode (&self->at, 0);
  return self->at.row->len > 0 && !self->at.prefix_is_hex;
}

static gboolean
starts_extension (const GByteArray *row)
{
  static const guint8 tags[] = { 0x02, 0x10, 0x20, 0x40, 0x50, 0x60, 0x70, 0xf0, 0xff };

  return row->len >= 2 && memchr (tags, row->data[0] << 4 | row->data[1], sizeof tags) != NULL;
}

static Step
read_plain_row (Reader *self, guint line, gboolean interrupted, gboolean after_blank)
{
  guint size = self->find->bytes->len;
  guint to_boundary =
      2 * (PS_EDID_BLOCK_SIZE - size % PS_EDID_BLOCK_SIZE) - (self->odd_nibble >= 0);
  gboolean at_boundary = size % PS_EDID_BLOCK_SIZE == 0;
  gboolean complete = ps_dump_find_is_complete (self->find);
  gboolean is_row = decode_plain_row (self, interrupted);
  gboolean is_full =
      self->at.row->len >= MIN (self->at.full_row, self->earlier->len) && self->at.row->len >= 16;

  if (is_row && starts_with_header (self->at.row)
      && (interrupted || self->at.row->len >= 2 * PS_EDID_BLOCK_SIZE
          || (after_blank && !at_boundary)))
    return STEP_ENDED;

  /* Prose can follow the last byte, and can start with a word like "be". */
  if (is_row && !self->at.clean && self->at.row->len >= to_boundary)
    g_byte_array_set_size (self->at.row,
                           self->at.row->len
                               - (self->at.row->len - to_boundary) % (2 * PS_EDID_BLOCK_SIZE));
  else if (!is_row || (!self->at.clean && self->at.row->len != self->at.full_row))
    return is_broken_row (self) && !interrupted ? refuse_broken_row (self, line) : STEP_SKIPPED;

  if (self->repeating)
    return STEP_ENDED;
  if (interrupted && (complete || (at_boundary && !starts_extension (self->at.row))))
    return STEP_ENDED;
  if (!is_full && self->at.row->len != to_boundary
      && (interrupted
          || (at_boundary && complete
              && (after_blank || self->at.prefix > 0 || self->at.spelling.size != 1
                  || self->at.spelling.radix != 16))))
    return STEP_SKIPPED;

  accept_row (self, line);
  return STEP_TAKEN;
}

static void
swap_words (GByteArray *bytes, guint size)
{
  for (guint at = 0; at + size <= bytes->len; at += size)
    for (guint i = 0; i < size / 2; i++)
      {
        guint8 byte = bytes->data[at + i];

        bytes->data[at + i] = bytes->data[at + size - 1 - i];
        bytes->data[at + size - 1 - i] = byte;
      }
}

/* With a damaged header, only the rest of the bytes tell which way round words are. */
static void
settle_byte_order (Reader *self)
{
  GByteArray *bytes = self->find->bytes;
  guint size = self->at.spelling.size;

  if (size < 2 || ps_dump_has_header (bytes->data, bytes->len)
      || ps_dump_has_version (bytes->data, bytes->len))
    return;
  swap_words (bytes, size);
  if (!ps_dump_has_version (bytes->data, bytes->len))
    swap_words (bytes, size);
}

static void
check_first_row (Reader *self, guint64 origin)
{
  PsDumpFind *find = self->find;

  if (origin == 0 || origin >= PS_EDID_BLOCK_SIZE / 2 || origin % 8 != 0
      || ps_dump_has_header (find->bytes->data, find->bytes->len))
    return;

  g_autoptr (GByteArray) whole = g_byte_array_new ();

  /* Half a header is one sign of an EDID; the rows that are there must give another. */
  for (guint i = 0; i < origin; i++)
    g_byte_array_append (whole, &(guint8){ i == 0 ? 0 : 0xff }, 1);
  g_byte_array_append (whole, find->bytes->data, find->bytes->len);
  if (!ps_dump_resembles_edid (whole->data, whole->len))
    return;

  g_byte_array_set_size (find->bytes, 0);
  ps_dump_find_fail (find, find->first_line,
                     _ ("Bytes 0x%02X to 0x%02X are missing before this row. Copy the dump "
                        "again, with every row"),
                     0, (guint) origin - 1);
}

/* What was taken for a dump turns out to be only what stands above one. */
static gboolean
is_false_start (const Reader *self)
{
  const GByteArray *bytes = self->find->bytes;
  PsSpelling spelling;
  guint start = 0;

  gboolean is_scrap = bytes->len < PS_DUMP_MIN_FRAGMENT;

  return self->at.offset_radix == 0 && (is_scrap || !ps_dump_has_header (bytes->data, bytes->len))
         && ps_dump_line_find_header (&self->at.line, &start, &spelling)
         && (is_scrap || !ps_dump_resembles_edid (bytes->data, bytes->len));
}

/* Returns the last line of the dump. */
static guint
read_dump (Reader *self, guint first)
{
  gboolean addressed = self->at.offset_radix > 0;
  guint64 origin = addressed ? self->at.origin : 0;
  guint interruptions = 0;
  guint blanks = 0;
  guint star_line = 0;
  Step step = STEP_TAKEN;

  self->find = ps_dump_find_new (first, addressed ? N_ ("hex dump with offsets") : N_ ("hex text"));
  self->find->addressed = addressed;
  self->base = 0;
  self->odd_nibble = -1;
  self->prefix_is_name = FALSE;
  accept_row (self, first);

  /* Words after the first row's bytes: a sentence that quotes the header, or a row that is broken
   * and would make the others slide. */
  if (!self->at.clean && !addressed && self->at.row->len < 2 * PS_EDID_BLOCK_SIZE)
    {
      guint end = ps_dump_line_end_run (&self->at.line, self->at.prefix, &self->at.spelling,
                                        &self->at.clean);
      guint fitting = 0;

      for (guint i = end; i < self->at.line.words->len; i++)
        fitting +=
            ps_dump_word_fits (ps_dump_line_get_word (&self->at.line, i), &self->at.spelling);
      if (2 * fitting > self->at.line.words->len - end)
        refuse_broken_row (self, first);
      if (self->find->problem != NULL || self->at.row->len <= 2 * PS_EDID_HEADER_SIZE)
        step = STEP_ENDED;
    }

  for (guint i = first + 1; i < self->at.scan->line_count && step != STEP_ENDED
                            && interruptions <= MAX_INTERRUPTIONS && blanks <= MAX_BLANK_LINES;
       i++)
    {
      ps_dump_line_split (&self->at.line, self->at.scan->lines[i]);
      if (is_star (self) && interruptions == 0)
        {
          self->repeating = TRUE;
          star_line = i;
          continue;
        }
      if (self->at.line.words->len == 0)
        {
          if (!addressed && self->at.prefix > 0 && self->find->bytes->len <= PS_EDID_HEADER_SIZE)
            break;
          blanks++;
          continue;
        }

      if (is_false_start (self))
        break;

      step = addressed ? read_addressed_row (self, i, interruptions > 0)
                       : read_plain_row (self, i, interruptions > 0, blanks > 0);
      interruptions = step == STEP_SKIPPED ? interruptions + 1 : 0;
      blanks = step == STEP_SKIPPED ? blanks : 0;
    }

  if (self->repeating && !ps_dump_find_is_complete (self->find))
    ps_dump_find_fail (self->find, star_line,
                       _ ("“*” stands for repeated rows, and no offset after it says how many. "
                          "Make the dump again with the option -v"));
  if (self->odd_nibble >= 0)
    ps_dump_find_fail (self->find, first,
                       _ ("The dump that starts here has an odd number of hex digits, so one is "
                          "lost. Copy it again"));
  settle_byte_order (self);
  check_first_row (self, origin);

  guint last = self->find->last_line;

  ps_dump_scan_offer (self->at.scan, g_steal_pointer (&self->find));
  return last;
}

/* Most lines of a log can be passed over without splitting them. */
static gboolean
may_start_dump (const char *text)
{
  guint digits = 0;

  for (const char *at = text; *at != '\0' && digits < 16; at++)
    if (g_ascii_isxdigit (*at))
      digits++;
    else if (strchr (" \t,:;-|\"'\\xXhH", *at) == NULL)
      digits = 0;
  return digits >= 16 || (digits >= 2 && g_ascii_isxdigit (text[strspn (text, " \t")]))
         || (g_ascii_isxdigit (text[0]) && g_ascii_isxdigit (text[1]) && strlen (text) < 80);
}

void
ps_dump_scan_rows (PsDumpScan *self)
{
  g_autoptr (GByteArray) row = g_byte_array_new ();
  g_autoptr (GByteArray) earlier = g_byte_array_new ();
  Reader reader = { .at = { .scan = self, .row = row }, .earlier = earlier };

  for (guint i = 0; i < self->line_count; i++)
    if (may_start_dump (self->lines[i]) && ps_dump_cursor_learn_layout (&reader.at, i))
      i = read_dump (&reader, i);

  ps_dump_line_clear (&reader.at.line);
  g_free (reader.at.prefix_shape);
}
