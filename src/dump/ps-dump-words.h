/* A line of text as words that may be numbers, and the ways in which numbers spell bytes. */
#pragma once

#include <glib.h>

/* A set of punctuation characters. */
typedef guint64 PsMarks;

/* Letters and digits in a row. */
typedef struct
{
  const char *start;
  const char *end;
  const char *digits; /* past a prefix such as 0x or 8'h */
  guint length;       /* of the digits, without a suffix */
  guint radix;        /* that a prefix or a suffix declares, or 0 */
  PsMarks marks;      /* between it and the word before */
  guint spaces;       /* likewise */
  gboolean negative;
  gboolean in_comment;
} PsDumpWord;

typedef struct
{
  const char *text;
  GArray *words;
  gboolean opens_comment; /* that goes on in the next line */
} PsDumpLine;

typedef struct
{
  guint radix; /* of a word that declares none */
  guint min_digits;
  guint max_digits;
  guint size;       /* bytes in a word; 0 for hex digits of any number */
  gboolean marked;  /* its words declare their radix, and one that does not is decimal */
  gboolean swapped; /* words are little-endian */
} PsSpelling;

PsMarks ps_marks_from (const char *characters);

PsDumpLine *ps_dump_line_new (const char *text);
void ps_dump_line_free (PsDumpLine *self);

static inline const PsDumpWord *
ps_dump_line_get_word (const PsDumpLine *self, guint index)
{
  return &g_array_index (self->words, PsDumpWord, index);
}

/* A radix that the word declares goes before @radix. */
gboolean ps_dump_word_parse (const PsDumpWord *self, guint radix, guint64 *value);
/* How many hex digits' worth of bytes it is in this spelling; 0 if it is not spelled so. */
guint ps_dump_word_count_nibbles (const PsDumpWord *self, const PsSpelling *spelling);
/* Appends a word that is spelled so. *@odd is a hex digit that waits for its pair, or -1. */
void ps_dump_word_decode (const PsDumpWord *self, const PsSpelling *spelling, GByteArray *bytes,
                          int *odd);
