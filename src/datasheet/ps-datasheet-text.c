#include "datasheet/ps-datasheet-text.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "core/ps-text.h"
#include "datasheet/ps-limit-table.h"
#include "datasheet/ps-pdf.h"
#include "dump/ps-dump-scan.h"

#include <string.h>

#define MAX_LINES 40000
/* A watermark and a page number are not a text layer. */
#define MIN_LETTERS_PER_PAGE 40

static gboolean
has_bits (const char *line)
{
  for (const char *at = line; *at != '\0'; at++)
    {
      gsize length = strspn (at, "01");

      if (length == 8 && at > line && !g_ascii_isalnum (at[-1]) && !g_ascii_isalnum (at[8]))
        return strchr (",;\"'", at[-1]) == NULL && strstr (at + 8, " 0000") != at + 8;
      at += length - (length > 0);
    }
  return FALSE;
}

static gboolean
heads_table (const char *line)
{
  if (strlen (line) > 400
      || (strcasestr (line, "max") == NULL && strcasestr (line, "min") == NULL
          && strcasestr (line, "pin") == NULL))
    return FALSE;

  g_autofree char *text = ps_sheet_clean (line);

  /* Source code has "int min, max;". */
  return (ps_line_heads_limits (text) && ps_sheet_matches ("\\b(typ|unit|symb|item|param)", text))
         || ps_sheet_matches ("^[\\s|\"]*(pin|no\\b)[^\\d]{0,16}(symbol|name|signal)[^\\d]*$",
                              text);
}

gboolean
ps_datasheet_sniff (GBytes *bytes)
{
  gsize size = 0;
  const guint8 *data = g_bytes_get_data (bytes, &size);

  if (size == 0 || ps_dump_has_header (data, size))
    return FALSE;
  if (ps_pdf_sniff (bytes))
    return TRUE;

  g_autofree char *text = size <= PS_DATASHEET_MAX_TEXT_BYTES ? ps_text_decode (bytes, NULL) : NULL;
  guint rows_with_bits = 0;
  guint inequalities = 0;

  /* A profile quotes its datasheet. */
  if (text == NULL || text[strspn (text, " \t\n")] == '{')
    return FALSE;

  gboolean has_table = FALSE;
  gboolean is_tool_output =
      strstr (text, "edid-decode (hex)") != NULL || strstr (text, "EDID (in hex)") != NULL;

  for (char *rest = text, *line;
       !has_table && !is_tool_output && (line = strsep (&rest, "\n")) != NULL;)
    {
      /* An appendix on its own. With commas it is a spreadsheet, and is held to every byte. */
      rows_with_bits += has_bits (line);
      inequalities += strstr (line, "≤") != NULL || strstr (line, "≦") != NULL;
      has_table = heads_table (line) || inequalities >= 4;
    }
  if (has_table || rows_with_bits < PS_EDID_BLOCK_SIZE / 2)
    return has_table;

  /* Offsets and words of a hexdump can be all ones and zeros too. */
  g_autoptr (PsDumps) dumps = ps_dump_read (bytes, NULL);

  return dumps == NULL;
}

static gboolean
has_text_layer (const char *text)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  g_autofree char *copy = g_strdup (text);
  gsize letters = 0;
  gsize pages = 0;

  for (; *text != '\0'; text++)
    pages += *text == '\f';
  for (char *rest = copy, *line; (line = strsep (&rest, "\n\f")) != NULL;)
    if (g_hash_table_add (seen, g_strstrip (line)))
      for (; *line != '\0'; line++)
        letters += g_ascii_isalnum (*line) != 0;
  return letters >= MIN_LETTERS_PER_PAGE * MAX (pages, 1);
}

static char *
decode (GBytes *bytes, GCancellable *cancellable, GError **error)
{
  gboolean is_pdf = ps_pdf_sniff (bytes);
  gsize limit = is_pdf ? PS_DATASHEET_MAX_BYTES : PS_DATASHEET_MAX_TEXT_BYTES;

  if (g_bytes_get_size (bytes) == 0)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_WRONG_KIND, _ ("The file is empty"));
      return NULL;
    }
  if (g_bytes_get_size (bytes) > limit)
    {
      g_set_error (
          error, PS_ERROR, PS_ERROR_TOO_LARGE,
          _ ("This is over %zu MiB, far more than a panel’s datasheet. Keep only the pages "
             "about the panel"),
          limit >> 20);
      return NULL;
    }

  g_autoptr (GBytes) source =
      is_pdf ? ps_pdf_extract_text (bytes, PS_PDF_TIMEOUT_MS, PS_DATASHEET_MAX_TEXT_BYTES,
                                    cancellable, error)
             : g_bytes_ref (bytes);
  g_autofree char *text = source != NULL ? ps_text_decode (source, NULL) : NULL;

  if (source != NULL && text == NULL)
    g_set_error_literal (error, PS_ERROR, PS_ERROR_WRONG_KIND,
                         _ ("This is not a datasheet. Give a PDF, or text copied from one"));
  else if (text != NULL && is_pdf && !has_text_layer (text))
    g_set_error_literal (
        error, PS_ERROR, PS_ERROR_WRONG_KIND,
        _ ("This PDF has no text, only pictures: it is a scan or a drawing. Run it "
           "through an OCR program, or ask the vendor for the original"));
  else
    return g_steal_pointer (&text);
  return NULL;
}

char *
ps_datasheet_extract_text (GBytes *bytes, GCancellable *cancellable, GError **error)
{
  g_autofree char *text = decode (bytes, cancellable, error);
  guint lines = 0;

  if (text == NULL)
    return NULL;
  for (const char *at = text; (at = strchr (at, '\n')) != NULL; at++)
    lines++;
  if (lines > MAX_LINES)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
                   _ ("This has over %d lines, far more than a panel’s datasheet. Keep only the "
                      "pages about the panel"),
                   MAX_LINES);
      return NULL;
    }
  return g_steal_pointer (&text);
}
