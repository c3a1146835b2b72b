#include "datasheet/text/ps-datasheet-text.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "core/ps-text.h"
#include "datasheet/tables/ps-limit-table.h"
#include "dump/ps-dump-scan.h"

#include <string.h>

#define MAX_LINES 40000

static gboolean
has_bits (const char *line)
{
  for (const char *at = line; *at != '\0'; at++)
    {
      gsize length = strspn (at, "01");

      if (length == 8 && at > line && !g_ascii_isalnum (at[-1]) && !g_ascii_isalnum (at[8]))
        return strchr (",;\"'", at[-1]) == NULL && at[8] != ';'
               && strstr (at + 8, " 0000") != at + 8;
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

  if (size == 0 || ps_dump_has_header (data, size) || ps_dump_is_report (bytes))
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

static char *
decode (GBytes *bytes, GError **error)
{
  if (g_bytes_get_size (bytes) == 0)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_WRONG_KIND, _ ("The file is empty"));
      return NULL;
    }
  if (g_bytes_get_size (bytes) > PS_DATASHEET_MAX_TEXT_BYTES)
    {
      g_set_error (
          error, PS_ERROR, PS_ERROR_TOO_LARGE,
          _ ("This is over %zu MiB, far more than a panel’s datasheet. Keep only the pages "
             "about the panel"),
          PS_DATASHEET_MAX_TEXT_BYTES >> 20);
      return NULL;
    }

  char *text = ps_text_decode (bytes, NULL);

  if (text == NULL)
    g_set_error_literal (error, PS_ERROR, PS_ERROR_WRONG_KIND,
                         _ ("This is not a datasheet. Give a PDF, or text copied from one"));
  return text;
}

char *
ps_datasheet_extract_text (GBytes *bytes, GError **error)
{
  g_autofree char *text = decode (bytes, error);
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
