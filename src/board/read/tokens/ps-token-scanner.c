/* Text to tokens and comments. */
#include "board/read/tokens/ps-tokens-private.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"

#include <string.h>

typedef struct
{
  PsTokens *owner;
  PsLanguage language;
  gboolean is_main;
  const char *at;
  guint line;
  gboolean starts_line;
  gboolean after_space;
  GString *scratch;
  GArray *tokens;
} Scanner;

/* The longer come first. */
static const char *const long_marks[] = {
  "...", "<<=", ">>=", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "->",
  "++",  "--",  "+=",  "-=", "*=", "/=", "%=", "&=", "|=", "^=", "##", "::",
};

/* What an input method for Chinese or Japanese, or a word processor, puts for an ASCII sign. */
static char
narrow (gunichar c)
{
  if (c >= 0xff01 && c <= 0xff5e)
    return c - 0xff01 + '!';
  if (c == 0x3001)
    return ',';
  if (c == 0x3010 || c == 0x3011)
    return c == 0x3010 ? '[' : ']';
  if (c == 0xfeff || c == 0x200b || g_unichar_isspace (c))
    return ' ';
  return '\0';
}

static char *
narrow_text (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  char *out = valid;

  for (const char *at = valid; *at != '\0';)
    {
      const char *next = g_utf8_next_char (at);
      char sign = next - at > 1 ? narrow (g_utf8_get_char (at)) : '\0';

      if (sign != '\0')
        *out++ = sign;
      else
        while (at < next)
          *out++ = *at++;
      at = next;
    }
  *out = '\0';
  return g_steal_pointer (&valid);
}

static const char *
intern (Scanner *self, const char *start, const char *end)
{
  g_string_append_len (g_string_truncate (self->scratch, 0), start, end - start);
  return g_string_chunk_insert_const (self->owner->strings, self->scratch->str);
}

static void
add_token (Scanner *self, PsTokenKind kind, const char *start, const char *end)
{
  PsToken token = { .kind = kind,
                    .text = intern (self, start, end),
                    .line = self->line,
                    .starts_line = self->starts_line,
                    .after_space = self->after_space };

  g_array_append_val (self->tokens, token);
  self->starts_line = self->after_space = FALSE;
  self->at = end;
}

static void
add_comment (Scanner *self, const char *start, const char *end)
{
  GArray *comments = self->owner->comments;
  PsComment comment = { .line = self->line };

  while (start < end && (g_ascii_isspace (*start) || strchr ("*/#", *start) != NULL))
    start++;
  while (start < end && (g_ascii_isspace (end[-1]) || strchr ("*/", end[-1]) != NULL))
    end--;
  if (!self->is_main || start == end
      || (comments->len > 0
          && g_array_index (comments, PsComment, comments->len - 1).line == self->line))
    return;
  comment.text = intern (self, start, end);
  g_array_append_val (comments, comment);
}

static void
scan_block_comment (Scanner *self)
{
  const char *start = self->at + 2;
  const char *at = start;
  guint first_line = self->line;

  for (; *at != '\0' && !(at[0] == '*' && at[1] == '/'); at++)
    if (*at == '\n')
      {
        add_comment (self, start, at);
        self->line++;
        start = at;
      }
  add_comment (self, start, at);
  if (*at == '\0' && self->is_main)
    ps_tokens_add_note (self->owner, PS_TOKEN_NOTE_FLAW, first_line, "/*", "%s",
                        _ ("This comment never ends, so nothing after it was read."));
  self->at = *at == '\0' ? at : at + 2;
}

/* A quote that is not closed on its line is an apostrophe or an inch sign, and so a mark. */
static gboolean
scan_quoted (Scanner *self)
{
  const char quote = *self->at;
  gboolean is_script = self->language == PS_LANGUAGE_SCRIPT;
  gboolean is_character = !is_script && quote == '\'';
  guint width = is_script && self->at[1] == quote && self->at[2] == quote ? 3 : 1;
  const char *start = self->at + width;
  const char *at = start;
  guint lines = 0;

  while (*at != quote || (width == 3 && (at[1] != quote || at[2] != quote)))
    {
      if (*at == '\0' || (*at == '\n' && width == 1) || (is_character && at - start > 4))
        return FALSE;
      if (*at == '\\' && at[1] != '\0')
        at++;
      lines += *at++ == '\n';
    }
  add_token (self, is_character ? PS_TOKEN_CHARACTER : PS_TOKEN_STRING, start, at);
  self->at += width;
  self->line += lines;
  return TRUE;
}

static gboolean
is_word_byte (char c)
{
  return g_ascii_isalnum (c) || c == '_' || (guchar) c >= 0x80;
}

static void
scan_word (Scanner *self)
{
  gboolean is_number = g_ascii_isdigit (*self->at);
  gboolean is_ascii = (guchar) *self->at < 0x80;
  const char *end = self->at;

  /* Chinese has no spaces, so a name or a number ends where it begins. */
  while ((is_word_byte (*end) && ((guchar) *end < 0x80) == is_ascii)
         || (is_number && *end == '.' && g_ascii_isdigit (end[1])))
    end++;
  add_token (self, is_number ? PS_TOKEN_NUMBER : PS_TOKEN_WORD, self->at, end);
}

static void
scan_mark (Scanner *self)
{
  gsize length = 1;

  if (g_ascii_ispunct (self->at[1]))
    for (guint i = 0; length == 1 && i < G_N_ELEMENTS (long_marks); i++)
      if (strncmp (self->at, long_marks[i], strlen (long_marks[i])) == 0)
        length = strlen (long_marks[i]);
  add_token (self, PS_TOKEN_MARK, self->at, self->at + length);
}

/* Passes a line end, a space or a comment. */
static gboolean
scan_gap (Scanner *self)
{
  const char *at = self->at;
  gboolean is_c = self->language == PS_LANGUAGE_C;

  if (*at == '\n')
    {
      self->line++;
      self->starts_line = TRUE;
      self->at++;
    }
  else if ((guchar) *at <= ' ')
    self->at++;
  else if (*at == '\\' && at[1 + strspn (at + 1, " \t\r")] == '\n')
    {
      self->line++;
      self->at = strchr (at, '\n') + 1;
    }
  else if (is_c ? at[0] == '/' && at[1] == '/' : at[0] == '#')
    {
      self->at += strcspn (at, "\n");
      add_comment (self, at, self->at);
    }
  else if (is_c && at[0] == '/' && at[1] == '*')
    scan_block_comment (self);
  else
    return FALSE;
  self->after_space = TRUE;
  return TRUE;
}

GArray *
ps_tokens_scan (PsTokens *owner, const char *text, PsLanguage language, gboolean is_main,
                GError **error)
{
  g_autoptr (GArray) tokens = ps_token_array_new ();
  g_autoptr (GString) scratch = g_string_new (NULL);
  g_autofree char *narrowed = NULL;
  Scanner self = { owner, language, is_main, NULL, 1, TRUE, TRUE, scratch, tokens };
  const char *unclosed_until = NULL;

  if (strlen (text) > PS_TOKENS_MAX_TEXT_BYTES)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
                   _ ("The text is larger than %d MiB, which is the limit for source code"),
                   PS_TOKENS_MAX_TEXT_BYTES / (1024 * 1024));
      return NULL;
    }

  narrowed = narrow_text (text);
  self.at = unclosed_until = narrowed;
  while (*self.at != '\0')
    {
      if (scan_gap (&self))
        continue;
      if (tokens->len == PS_TOKENS_MAX_COUNT)
        {
          g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
                       _ ("The text has more than %d words and signs, which is the limit"),
                       PS_TOKENS_MAX_COUNT);
          return NULL;
        }
      if (is_word_byte (*self.at))
        scan_word (&self);
      else if ((*self.at != '"' && *self.at != '\'') || self.at < unclosed_until)
        scan_mark (&self);
      else if (!scan_quoted (&self))
        {
          /* Searching the same line again for each further quote would take quadratic time. */
          if (*self.at == '"' || language == PS_LANGUAGE_SCRIPT)
            unclosed_until = self.at + strcspn (self.at, "\n");
          scan_mark (&self);
        }
    }
  ps_token_array_close (tokens);
  return g_steal_pointer (&tokens);
}

PsTokens *
ps_tokens_split (const char *text, PsLanguage language, GError **error)
{
  g_autoptr (PsTokens) self = ps_tokens_new ();
  GArray *tokens = ps_tokens_scan (self, text, language, TRUE, error);

  if (tokens == NULL)
    return NULL;
  ps_tokens_take (self, tokens);
  return g_steal_pointer (&self);
}
