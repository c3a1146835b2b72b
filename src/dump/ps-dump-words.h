/* A text as words that may be numbers, and the ways in which numbers spell bytes. */
#pragma once

#include <glib.h>

/* A set of punctuation characters. */
typedef guint64 PsMarks;

/* Letters and digits in a row. It is also a place in the text, from which to read on. */
typedef struct
{
  const char *start;
  const char *end;
  const char *digits; /* past a prefix such as 0x or 8'h */
  guint length;       /* of the digits, without a suffix; 0 if it is no number */
  guint radix;        /* that a prefix or a suffix declares, or 0 */
  gboolean negative;

  const char *line_start;
  guint line;    /* from 0 */
  guint place;   /* how many words of its line come before it */
  guint label;   /* a hash of those that are no numbers; 0 if there are none */
  PsMarks marks; /* between it and the word before, or the start of the line */
  guint spaces;  /* likewise */
} PsDumpWord;

typedef struct
{
  guint radix;      /* of a word that declares none */
  guint size;       /* bytes in a word; 0 for hex digits of any number */
  guint width;      /* digits in every word; 0 where they have no leading zeros */
  gboolean swapped; /* words are little-endian */
} PsSpelling;

/* All that are not ASCII count as one. */
PsMarks ps_mark_get (char c);
PsMarks ps_marks_from (const char *characters);
/* The end of the comment or the markup tag that starts at @at; @at itself if none does. */
const char *ps_dump_skip_comment (const char *at, char before);

/* The place before the first word of a line. */
PsDumpWord ps_dump_word_before (const char *line_start, guint line);
/* Moves to the next word. At the end of the text it is FALSE, and the word is no number. */
gboolean ps_dump_word_next (PsDumpWord *self, gboolean skips_comments);
/* A radix that the word declares goes before @radix. */
gboolean ps_dump_word_parse (const PsDumpWord *self, guint radix, guint64 *value);
/* How many hex digits' worth of bytes it is in this spelling; 0 if it is not spelled so. */
guint ps_dump_word_count_nibbles (const PsDumpWord *self, const PsSpelling *spelling);
/* Appends a word that is spelled so. *@odd is a hex digit that waits for its pair, or -1. */
void ps_dump_word_decode (const PsDumpWord *self, const PsSpelling *spelling, GByteArray *bytes,
                          int *odd);
