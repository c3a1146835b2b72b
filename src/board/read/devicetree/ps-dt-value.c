#include "board/read/devicetree/ps-dt-value.h"

#include "board/read/ps-linux-constants.h"
#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "core/ps-text.h"

#include <string.h>

static gboolean
accept (const PsToken **at, const char *text)
{
  gboolean found = ps_token_is (*at, text);

  *at += found;
  return found;
}

static gboolean
refuse (const PsToken *token, GError **error)
{
  if (token->kind == PS_TOKEN_END)
    g_set_error_literal (error, PS_ERROR, PS_ERROR_MALFORMED, _ ("The text ends inside a value"));
  else
    g_set_error (error, PS_ERROR, PS_ERROR_MALFORMED, _ ("“%s” was not understood"), token->text);
  return FALSE;
}

static void
skip_labels (const PsToken **at)
{
  while ((*at)->kind == PS_TOKEN_WORD && ps_token_is (*at + 1, ":"))
    *at += 2;
}

static void
append (PsDtProperty *property, const guint8 *data, gsize size, guint line)
{
  PsDtLineStart start = { property->value->len, line };

  if (line != ps_dt_property_get_line (property, start.offset))
    {
      if (property->line_starts == NULL)
        property->line_starts = g_array_new (FALSE, FALSE, sizeof start);
      g_array_append_val (property->line_starts, start);
    }
  g_byte_array_append (property->value, data, size);
}

static void
append_number (PsDtProperty *property, gint64 number, guint size, guint line)
{
  guint64 big_endian = GUINT64_TO_BE ((guint64) number);

  append (property, (const guint8 *) &big_endian + sizeof big_endian - size, size, line);
}

char *
ps_dt_take_reference (const PsToken **at)
{
  const PsToken *first = *at;

  if (!ps_token_is (first, "&"))
    return NULL;
  if (first[1].kind == PS_TOKEN_WORD)
    {
      *at += 2;
      return g_strdup (first[1].text);
    }
  if (!ps_token_is (first + 1, "{"))
    return NULL;

  const PsToken *end = first + 2;

  while (end->kind != PS_TOKEN_END && !end->starts_line && !ps_token_is (end, "}")
         && !ps_token_is (end, "{"))
    end++;
  if (!ps_token_is (end, "}"))
    return NULL;
  *at = end + 1;
  return ps_token_spell (first + 2, end);
}

/* A name without a value counts as 1, which divides, and the first one is kept. */
static gboolean
look_up (const char *name, gint64 *value, gpointer data)
{
  const char **unknown = data;

  if (ps_linux_constant_find (name, value))
    return TRUE;
  if (*unknown == NULL)
    *unknown = name;
  *value = 1;
  return TRUE;
}

/* Up to the bracket that closes @open, within its statement. */
static const PsToken *
skip_brackets (const PsToken *open)
{
  const PsToken *token = open;

  for (int depth = 0; token->kind != PS_TOKEN_END && !ps_token_is (token, ";"); token++)
    {
      depth += ps_token_is (token, "(") - ps_token_is (token, ")");
      if (depth == 0)
        return token + 1;
    }
  return NULL;
}

static gboolean
take_cell (const PsToken **at, PsDtProperty *property, guint size, GError **error)
{
  const PsToken *first = *at;
  g_autofree char *reference = ps_dt_take_reference (at);
  const char *unknown = NULL;
  gint64 number = 0;

  if (reference == NULL)
    {
      /* A macro from a header that is not at hand. */
      gboolean is_call =
          first->kind == PS_TOKEN_WORD && ps_token_is (first + 1, "(") && !first[1].after_space;

      if (is_call)
        unknown = first->text;
      if (is_call || !ps_token_evaluate_operand (at, look_up, (gpointer) &unknown, &number, NULL))
        {
          const PsToken *end = unknown != NULL ? skip_brackets (first + is_call) : NULL;

          *at = end != NULL ? end : first;
          if (end == NULL)
            return refuse (first, error);
        }
    }

  if (reference != NULL || unknown != NULL)
    {
      ps_dt_property_add_gap (property, property->value->len,
                              reference != NULL ? reference : unknown, reference != NULL);
      number = 0;
    }
  else if (size < sizeof number && number >> (8 * size) != 0 && number >> (8 * size) != -1)
    {
      *at = first;
      g_set_error (error, PS_ERROR, PS_ERROR_MALFORMED, _ ("A number does not fit %u bits"),
                   8 * size);
      return FALSE;
    }
  append_number (property, number, size, first->line);
  return TRUE;
}

static gboolean
take_cells (const PsToken **at, PsDtProperty *property, guint size, GError **error)
{
  for (skip_labels (at); !accept (at, ">"); skip_labels (at))
    if (!take_cell (at, property, size, error))
      return FALSE;
  return TRUE;
}

void
ps_dt_take_bytes (const PsToken **at, PsDtProperty *property)
{
  for (skip_labels (at); (*at)->kind == PS_TOKEN_WORD || (*at)->kind == PS_TOKEN_NUMBER;
       skip_labels (at))
    {
      const char *text = (*at)->text;
      /* The compiler refuses "0x39" here, but it can mean only one thing. */
      gboolean has_prefix = g_ascii_strncasecmp (text, "0x", 2) == 0 && strlen (text) == 4;
      g_autoptr (GBytes) bytes = ps_text_from_hex (text + (has_prefix ? 2 : 0), NULL);

      if (bytes == NULL)
        return;
      append (property, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), (*at)->line);
      (*at)++;
    }
}

/* "/bits/ 8 <". Returns the bytes in a cell, or 0. */
static guint
take_cell_size (const PsToken **at)
{
  const PsToken *token = *at;
  gint64 bits = 0;

  if (accept (at, "<"))
    return PS_DT_CELL_SIZE;
  if (!accept (&token, "/") || !accept (&token, "bits") || !accept (&token, "/")
      || !ps_token_to_integer (token, &bits) || !ps_token_is (token + 1, "<")
      || (bits != 8 && bits != 16 && bits != 32 && bits != 64))
    return 0;
  *at = token + 2;
  return (guint) bits / 8;
}

static gboolean
take_part (const PsToken **at, PsDtProperty *property, GError **error)
{
  const PsToken *first = *at;
  guint cell_size = take_cell_size (at);

  if (cell_size > 0)
    return take_cells (at, property, cell_size, error);
  if (accept (at, "["))
    {
      ps_dt_take_bytes (at, property);
      return accept (at, "]") || refuse (*at, error);
    }
  if (first->kind == PS_TOKEN_STRING)
    {
      g_autoptr (GBytes) text = ps_token_unescape ((*at)++);

      append (property, g_bytes_get_data (text, NULL), g_bytes_get_size (text), first->line);
      append_number (property, 0, 1, first->line);
      return TRUE;
    }
  return ps_token_is (first, "&") ? take_cell (at, property, PS_DT_CELL_SIZE, error)
                                  : refuse (first, error);
}

gboolean
ps_dt_take_value (const PsToken **at, PsDtProperty *property, GError **error)
{
  do
    {
      skip_labels (at);
      if (!take_part (at, property, error))
        return FALSE;
    }
  while (accept (at, ","));
  return TRUE;
}
