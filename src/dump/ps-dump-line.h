/* A line of a dump as words, and runs of words as bytes. */
#pragma once

#include <glib.h>

/* Letters and digits in a row. */
typedef struct
{
  const char *start;
  const char *end;
  const char *digits; /* past 0x or \x */
  guint length;       /* of the digits, without a closing h */
  gboolean marked;    /* written as hex, by one of those */
} PsDumpWord;

typedef struct
{
  const char *text;
  GArray *words;
} PsDumpLine;

/* How a dump spells its bytes. */
typedef struct
{
  guint radix;
  guint min_digits;
  guint max_digits;
  guint size; /* bytes in a word; 0 for hex digits of any number */
  gboolean marked;
  gboolean swapped; /* words are little-endian */
} PsSpelling;

void ps_dump_line_clear (PsDumpLine *self);
void ps_dump_line_split (PsDumpLine *self, const char *text);

static inline const PsDumpWord *
ps_dump_line_get_word (const PsDumpLine *self, guint index)
{
  return &g_array_index (self->words, PsDumpWord, index);
}

gboolean ps_dump_word_parse (const PsDumpWord *self, guint radix, guint64 *value);
gboolean ps_dump_word_fits (const PsDumpWord *self, const PsSpelling *spelling);
/* FALSE if the word is not hex of even length. */
gboolean ps_dump_word_get_spelling (const PsDumpWord *self, PsSpelling *spelling);

/* Where the run of bytes that starts at word @start ends. A column that shows the same bytes as
 * text is no part of it. *@clean says that nothing but such a column or a comment follows. */
guint ps_dump_line_end_run (const PsDumpLine *self, guint start, const PsSpelling *spelling,
                            gboolean *clean);
/* Appends the run as hex digits, one in each element of @nibbles. */
void ps_dump_line_decode (const PsDumpLine *self, guint start, guint end,
                          const PsSpelling *spelling, GByteArray *nibbles);
/* Finds an EDID header in any spelling. */
gboolean ps_dump_line_find_header (const PsDumpLine *self, guint *start, PsSpelling *spelling);
/* The punctuation before word @index, which is alike in all the lines of a log. */
char *ps_dump_line_get_prefix_shape (const PsDumpLine *self, guint index);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PsDumpLine, ps_dump_line_clear)
