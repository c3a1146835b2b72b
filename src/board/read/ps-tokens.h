/* The one tokeniser of board software: source text as tokens that know their lines, with C's
 * preprocessor and its constant expressions. */
#pragma once

#include <glib.h>

#define PS_TOKENS_MAX_TEXT_BYTES (16 * 1024 * 1024)
/* Of the text itself, and again of all that its macros expand to. */
#define PS_TOKENS_MAX_COUNT 2000000
/* Of conditions, of includes, of macros within macros and of brackets in an expression. */
#define PS_TOKENS_MAX_NESTING 100
/* So many PS_TOKEN_END follow the last token, so that a reader may look ahead without asking. */
#define PS_TOKENS_LOOKAHEAD 8

typedef enum
{
  PS_LANGUAGE_C,      /* also devicetree source, which goes through C's preprocessor */
  PS_LANGUAGE_SCRIPT, /* "#" comments and Python's strings; no preprocessor */
} PsLanguage;

typedef enum
{
  PS_TOKEN_END,       /* follows the last token; its text is empty */
  PS_TOKEN_WORD,      /* letters of any script, digits and "_" */
  PS_TOKEN_NUMBER,    /* a word that starts with a digit, such as 12, 0x1Fu, 0A, 1.5 or 120ms */
  PS_TOKEN_STRING,    /* the text is what stands between the quotes, with its escapes */
  PS_TOKEN_CHARACTER, /* the same for 'a' in C */
  PS_TOKEN_MARK,      /* punctuation or an operator; full-width forms become ASCII */
} PsTokenKind;

typedef struct
{
  const char *text;
  /* The innermost macro whose body held the token, or NULL. The line is then that of its use. */
  const char *macro;
  guint line; /* from 1 */
  PsTokenKind kind : 8;
  guint starts_line : 1;
  /* Where this is clear, the token touches the one before, as the parts of "dsi,lanes" do. */
  guint after_space : 1;
  guint is_spent : 1; /* the preprocessor's own: names a macro, but may not expand again */
} PsToken;

typedef struct
{
  guint line;
  const char *text; /* one line of a comment, without its marks */
} PsComment;

typedef struct
{
  const char *name;
  guint line; /* 0 for one of the predefined */
  gboolean takes_arguments;
  gboolean is_variadic;  /* the last parameter takes the remaining arguments */
  GPtrArray *parameters; /* const char * */
  GArray *body;          /* PsToken */
} PsMacro;

typedef enum
{
  PS_TOKEN_NOTE_CHOICE,          /* a condition rests on a name that the text does not define */
  PS_TOKEN_NOTE_MISSING_INCLUDE, /* its subject is the file's name */
  PS_TOKEN_NOTE_FLAW,            /* such as a comment that never ends, or a stray #endif */
} PsTokenNoteKind;

/* What a reader must pass on if it bears on the lines that it read. */
typedef struct
{
  PsTokenNoteKind kind;
  guint line;
  guint last_line;     /* of a choice, its #endif */
  const char *subject; /* of a choice, the name that is not defined */
  const char *message; /* a translated sentence */
} PsTokenNote;

typedef struct
{
  /* "#define" lines that stand for headers which are not at hand. The text's own replace them. */
  const char *predefined;
  /* Returns the text of an included file, or NULL. Its tokens get the line of the #include. */
  char *(*include) (const char *name, gpointer data);
  /* Whether a macro is to stay as it is written, because the reader knows it by its name. */
  gboolean (*keeps) (const char *name, gpointer data);
  gpointer data;
  /* Where a branch has to be chosen, one that holds this line is taken. Otherwise, and with 0, a
   * name that is not defined counts as 0, as it does for a compiler. */
  guint wanted_line;
} PsTokenOptions;

typedef struct
{
  const PsToken *first; /* up to a PS_TOKEN_END */
  guint count;
  GArray *comments;  /* PsComment, by line */
  GArray *notes;     /* PsTokenNote */
  GPtrArray *macros; /* PsMacro: every definition that was met, in order */

  /*< private >*/
  GArray *tokens;
  GStringChunk *strings;
  GHashTable *defined;
  PsTokenOptions options;
  gsize expanded;
} PsTokens;

/* Splits UTF-8 @text, and no more: a directive stays "#" and its words. Both fail only with
 * PS_ERROR_TOO_LARGE. */
PsTokens *ps_tokens_split (const char *text, PsLanguage language, GError **error);
/* Splits C and preprocesses it. A line that starts with "#" and is no directive, such as
 * "#address-cells", stays. @options may be NULL. */
PsTokens *ps_tokens_preprocess (const char *text, const PsTokenOptions *options, GError **error);
void ps_tokens_free (PsTokens *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsTokens, ps_tokens_free)

/* The body of @macro with the macros in it expanded, on the lines of its definition. The array of
 * PsToken has a PS_TOKEN_END after its last element, and lives no longer than @self. */
GArray *ps_tokens_expand_macro (PsTokens *self, const PsMacro *macro, GError **error);
/* Refuses brackets that are nested too deep, on which a search for each partner would be slow. */
gboolean ps_tokens_check_nesting (const PsTokens *self, GError **error);
/* The comment on @line, or NULL. */
const char *ps_tokens_get_comment (const PsTokens *self, guint line);

/* Whether @token is this word, number or mark. A string never is. */
gboolean ps_token_is (const PsToken *token, const char *text);
/* The bracket that closes the "(", "[" or "{" at @open, or else the PS_TOKEN_END. */
const PsToken *ps_token_find_closing (const PsToken *open);
/* The tokens from @first up to @end, which is left out, as they were written. */
char *ps_token_spell (const PsToken *first, const PsToken *end);
/* The bytes of a string or a character, with the escapes of C and Python resolved. */
GBytes *ps_token_unescape (const PsToken *token);
/* A whole number as C writes it, with any suffix, or a character. */
gboolean ps_token_to_integer (const PsToken *token, gint64 *value);

/* Gives the value of a name in an expression, if it has one. */
typedef gboolean (*PsNameLookup) (const char *name, gint64 *value, gpointer data);

/* Evaluates the longest constant expression at *@at, and moves past it. Between devicetree's "<"
 * and ">", use ps_token_evaluate_operand(), which takes one number, name or bracket. Both fail
 * with PS_ERROR_NOT_FOUND for a name without a value, and otherwise with PS_ERROR_MALFORMED.
 * @lookup may be NULL. */
gboolean ps_token_evaluate (const PsToken **at, PsNameLookup lookup, gpointer data, gint64 *value,
                            GError **error);
gboolean ps_token_evaluate_operand (const PsToken **at, PsNameLookup lookup, gpointer data,
                                    gint64 *value, GError **error);

/* How tightly a binary operator of C binds, from 1 for "||", or 0 for any other token. */
guint ps_token_get_precedence (const PsToken *token);
/* Fails where C gives no result, as for a division by zero. */
gboolean ps_operator_apply (const char *mark, gint64 left, gint64 right, gint64 *result);
