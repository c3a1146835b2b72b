/* The one place where a file's bytes become text. */
#pragma once

#include <glib.h>

/* The encoding that the start of a file marks or betrays, as an iconv name, and the length of its
 * byte-order mark. "UTF-8" also stands for the 8-bit code pages, which nothing marks. */
const char *ps_text_detect_encoding (const guint8 *data, gsize size, gsize *mark_size);
/* The same for a whole file, which can also be told to be in a Chinese, Japanese or Korean code
 * page. */
const char *ps_text_find_encoding (GBytes *bytes, gsize *mark_size);

/* UTF-8 with LF line ends, from UTF-8, UTF-16 or UTF-32 with or without a byte-order mark, or
 * from GBK, Shift-JIS or EUC-KR. Other bytes that are not valid UTF-8 are read as Windows-1252.
 * Fails with PS_ERROR_WRONG_KIND on binary data. */
char *ps_text_decode (GBytes *bytes, GError **error);

/* The strings of @lines, with a line end between them. */
char *ps_text_join_lines (const GPtrArray *lines);
guint ps_text_count_byte (const char *text, char byte);

/* For a GPtrArray that owns its strings. Takes @text. */
void ps_texts_add_once (GPtrArray *texts, char *text);
/* For g_ptr_array_sort(): byte order, which no locale changes. */
int ps_texts_compare (gconstpointer a, gconstpointer b);

/* Lower-case hex digits with nothing between them. */
char *ps_text_to_hex (const guint8 *data, gsize size);
/* The reverse; takes either case, and spaces between bytes. */
GBytes *ps_text_from_hex (const char *text, GError **error);
