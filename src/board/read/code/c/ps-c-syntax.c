/* Where C's types, declarators and statements end. It is lenient, as vendors' files need. */
#include "board/read/code/c/ps-c-outline.h"

#include "board/read/code/trace/ps-wait-line.h"

#include <string.h>

static const struct
{
  const char *word;
  guint width;
  gboolean is_signed;
} integers[] = {
  { "char", 1, FALSE },   { "u8", 1, FALSE },        { "uint8_t", 1, FALSE },
  { "__u8", 1, FALSE },   { "uint8", 1, FALSE },     { "uchar", 1, FALSE },
  { "byte", 1, FALSE },   { "kal_uint8", 1, FALSE }, { "guint8", 1, FALSE },
  { "s8", 1, TRUE },      { "int8_t", 1, TRUE },     { "bool", 1, TRUE },
  { "short", 2, TRUE },   { "u16", 2, FALSE },       { "uint16_t", 2, FALSE },
  { "__u16", 2, FALSE },  { "uint16", 2, FALSE },    { "kal_uint16", 2, FALSE },
  { "s16", 2, TRUE },     { "int16_t", 2, TRUE },    { "int", 4, TRUE },
  { "u32", 4, FALSE },    { "uint32_t", 4, FALSE },  { "__u32", 4, FALSE },
  { "uint32", 4, FALSE }, { "uint", 4, FALSE },      { "kal_uint32", 4, FALSE },
  { "s32", 4, TRUE },     { "__s32", 4, TRUE },      { "int32_t", 4, TRUE },
  { "long", 8, TRUE },    { "u64", 8, TRUE },        { "s64", 8, TRUE },
  { "size_t", 8, TRUE },  { "ssize_t", 8, TRUE },
};

static const char *const qualifiers[] = {
  "const",  "static",  "constexpr", "volatile", "extern", "inline", "register", "unsigned",
  "signed", "typedef", "virtual",   "void",     "float",  "double", "auto",     NULL,
};
static const char *const tags[] = { "struct", "union", "enum", "class", NULL };
static const char *const keywords[] = {
  "if",   "else", "for",     "while",  "do",    "switch",   "return",
  "goto", "case", "default", "sizeof", "break", "continue", NULL,
};

static gboolean
is_one_of (const PsToken *token, const char *const *words)
{
  return token->kind == PS_TOKEN_WORD && g_strv_contains (words, token->text);
}

static int
find_integer (const PsToken *token)
{
  for (guint i = 0; token->kind == PS_TOKEN_WORD && i < G_N_ELEMENTS (integers); i++)
    if ((integers[i].word[0] | 0x20) == (token->text[0] | 0x20)
        && g_ascii_strcasecmp (integers[i].word, token->text) == 0)
      return i;
  return -1;
}

gboolean
ps_c_is_type_word (const PsToken *token)
{
  return token->kind == PS_TOKEN_WORD
         && (find_integer (token) >= 0 || is_one_of (token, qualifiers) || is_one_of (token, tags)
             || g_str_has_suffix (token->text, "_t"));
}

gboolean
ps_c_starts_declaration (const PsToken *at)
{
  if (at->kind != PS_TOKEN_WORD || is_one_of (at, keywords))
    return FALSE;
  if (at[1].kind == PS_TOKEN_WORD)
    return !at[1].starts_line || ps_c_is_type_word (at);
  return ps_token_is (at + 1, "*") || (ps_token_is (at + 1, "{") && is_one_of (at, tags));
}

const PsToken *
ps_c_skip_brackets (const PsToken *open)
{
  const PsToken *close = ps_token_find_closing (open);

  return close + (close->kind != PS_TOKEN_END);
}

static gboolean
is_mark_in (const PsToken *token, const char *marks)
{
  return token->kind == PS_TOKEN_MARK && token->text[1] == '\0'
         && strchr (marks, token->text[0]) != NULL;
}

const PsToken *
ps_c_read_type (const PsToken *at, PsCType *type)
{
  gboolean is_unsigned = FALSE;

  *type = (PsCType){ 0 };
  while (at->kind == PS_TOKEN_WORD)
    {
      int integer = find_integer (at);

      if (is_one_of (at, tags))
        {
          if (at[1].kind == PS_TOKEN_WORD)
            type->name = (++at)->text;
          if (ps_token_is (at + 1, "{"))
            at = ps_c_skip_brackets (at + 1) - 1;
          /* An unnamed structure is known by the variable that it is made for. */
          if (type->name == NULL && at[1].kind == PS_TOKEN_WORD)
            type->name = at[1].text;
        }
      else if (is_one_of (at, qualifiers))
        {
          is_unsigned |= ps_token_is (at, "unsigned");
          type->is_static |= ps_token_is (at, "static");
        }
      /* "byte" may be a variable's name too. */
      else if (integer >= 0 && (type->width == 0 || !is_mark_in (at + 1, "=;,[")))
        {
          if (type->width == 0)
            *type = (PsCType){ NULL, integers[integer].width, integers[integer].is_signed,
                               type->is_static };
        }
      else if (ps_token_is (at + 1, "::") && type->width == 0 && type->name == NULL
               && at[2].kind == PS_TOKEN_WORD && at[3].kind == PS_TOKEN_WORD)
        at++;
      else if (at[1].kind == PS_TOKEN_WORD || is_mark_in (at + 1, "*&")
               || g_str_has_suffix (at->text, "_t"))
        type->name = type->name != NULL || type->width > 0 ? type->name : at->text;
      else
        break;
      at++;
    }
  if (is_unsigned && type->width == 0)
    type->width = 4;
  type->is_signed &= !is_unsigned;
  return at;
}

const PsToken *
ps_c_skip_expression (const PsToken *at)
{
  while (at->kind != PS_TOKEN_END && !is_mark_in (at, ",;)]}"))
    at = is_mark_in (at, "([{") ? ps_c_skip_brackets (at) : at + 1;
  return at;
}

const PsToken *
ps_c_read_declarator (const PsToken *at, const PsCType *type, PsCDeclaration *declaration)
{
  *declaration = (PsCDeclaration){ .type = *type };
  for (; is_mark_in (at, "*&") || is_one_of (at, qualifiers); at++)
    declaration->is_pointer |= at->kind == PS_TOKEN_MARK;
  if (ps_token_is (at, "(") && ps_token_is (at + 1, "*") && at[2].kind == PS_TOKEN_WORD)
    {
      declaration->name = at + 2;
      declaration->is_pointer = TRUE;
      at = ps_c_skip_brackets (at);
      if (ps_token_is (at, "("))
        at = ps_c_skip_brackets (at);
    }
  while (at->kind == PS_TOKEN_WORD && ps_token_is (at + 1, "::"))
    at += 2;
  if (at->kind == PS_TOKEN_WORD && declaration->name == NULL)
    declaration->name = at++;
  for (; ps_token_is (at, "["); at = ps_c_skip_brackets (at))
    if (declaration->dimensions++ == 0)
      declaration->length = at + 1;
  /* A bit field's width, or an attribute. */
  if (ps_token_is (at, ":") && at[1].kind == PS_TOKEN_NUMBER)
    at += 2;
  while (at->kind == PS_TOKEN_WORD && !at->starts_line)
    at++;
  if (ps_token_is (at, "=") || (ps_token_is (at, "{") && declaration->dimensions > 0))
    {
      declaration->initializer = at + ps_token_is (at, "=");
      at = ps_token_is (declaration->initializer, "{")
               ? ps_c_skip_brackets (declaration->initializer)
               : ps_c_skip_expression (declaration->initializer);
    }
  return declaration->end = at;
}

gboolean
ps_c_starts_wait_line (const PsToken *at)
{
  return at->kind == PS_TOKEN_WORD && at[1].kind == PS_TOKEN_NUMBER && !at[1].starts_line
         && ps_wait_line_starts (at);
}

/* A semicolon ends a call whose ")" is missing, which would otherwise swallow the rest. */
static const PsToken *
skip_arguments (const PsToken *at)
{
  guint depth = 0;

  do
    {
      depth += ps_token_is (at, "(");
      depth -= ps_token_is (at, ")");
      at = ps_token_is (at, "{") ? ps_c_skip_brackets (at) : at + 1;
    }
  while (depth > 0 && at->kind != PS_TOKEN_END && !ps_token_is (at, ";"));
  return at;
}

/* Whether a line starts with a call at @at, after something that C never has there: prose, a rule
 * of dashes, or the end of a comment that had already ended. */
static gboolean
is_call_after_prose (const PsToken *first, const PsToken *at)
{
  if (!at->starts_line || at->kind != PS_TOKEN_WORD || !ps_token_is (at + 1, "("))
    return FALSE;
  if (at[-1].kind != PS_TOKEN_MARK)
    return !is_one_of (at - 1, keywords) && !ps_c_is_type_word (at - 1);
  return (at - 1 > first && ps_token_is (at - 2, "*") && ps_token_is (at - 1, "/"))
         || (first->kind == PS_TOKEN_MARK && !is_mark_in (first, "(*")
             && first->line == at[-1].line);
}

/* Vendors leave out semicolons, so a line that follows a call starts a new statement. */
static const PsToken *
skip_simple (const PsToken *at)
{
  const PsToken *first = at;
  gboolean is_one_line = ps_c_starts_wait_line (at);

  while (at->kind != PS_TOKEN_END && !ps_token_is (at, ";") && !ps_token_is (at, "}"))
    {
      if (at > first && ((is_one_line && at->starts_line) || is_call_after_prose (first, at)))
        return at;

      gboolean is_call = at > first && ps_token_is (at, "(") && at[-1].kind == PS_TOKEN_WORD
                         && !is_one_of (at - 1, keywords);

      at = ps_token_is (at, "(")   ? skip_arguments (at)
           : is_mark_in (at, "[{") ? ps_c_skip_brackets (at)
                                   : at + 1;
      if (is_call && at->kind == PS_TOKEN_WORD)
        return at;
    }
  return at + (ps_token_is (at, ";") || (at == first && at->kind != PS_TOKEN_END));
}

static const PsToken *
skip_nested (const PsToken *at, guint depth)
{
  /* A chain of "else if" is not nesting. */
  while (depth < PS_TOKENS_MAX_NESTING && ps_token_is (at, "if") && ps_token_is (at + 1, "("))
    {
      at = skip_nested (ps_c_skip_brackets (at + 1), depth + 1);
      if (!ps_token_is (at, "else"))
        return at;
      at++;
    }
  if (ps_token_is (at, "{"))
    return ps_c_skip_brackets (at);
  if (depth >= PS_TOKENS_MAX_NESTING || at->kind != PS_TOKEN_WORD)
    return skip_simple (at);
  if ((ps_token_is (at, "for") || ps_token_is (at, "while") || ps_token_is (at, "switch"))
      && ps_token_is (at + 1, "("))
    return skip_nested (ps_c_skip_brackets (at + 1), depth + 1);
  if (ps_token_is (at, "do"))
    return skip_simple (skip_nested (at + 1, depth + 1));
  if (ps_token_is (at, "case"))
    {
      while (at->kind != PS_TOKEN_END && !is_mark_in (at, ":;}"))
        at++;
      return at + ps_token_is (at, ":");
    }
  return ps_token_is (at + 1, ":") ? at + 2 : skip_simple (at);
}

const PsToken *
ps_c_skip_statement (const PsToken *at)
{
  return skip_nested (at, 0);
}
