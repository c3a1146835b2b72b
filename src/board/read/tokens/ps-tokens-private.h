/* What the splitter, the macros and the directives share. */
#pragma once

#include "board/read/ps-tokens.h"

PsTokens *ps_tokens_new (void);
/* An empty array of PsToken that always has a PS_TOKEN_END after its last element. */
GArray *ps_token_array_new (void);
/* Gives that PS_TOKEN_END its text and line, once the array is complete. */
void ps_token_array_close (GArray *tokens);
/* Makes @tokens those of @self. */
void ps_tokens_take (PsTokens *self, GArray *tokens);
void ps_tokens_add_note (PsTokens *self, PsTokenNoteKind kind, guint line, const char *subject,
                         const char *format, ...) G_GNUC_PRINTF (5, 6);

/* The tokens of @text. Only the main text's comments and flaws are recorded. */
GArray *ps_tokens_scan (PsTokens *owner, const char *text, PsLanguage language, gboolean is_main,
                        GError **error);

/* Defines the macro whose name is at @name, on a line that stops before @end. */
void ps_macro_define (PsTokens *self, const PsToken *name, const PsToken *end);
void ps_macro_free (PsMacro *macro);

/* Gives the next token to expand: NULL at the end, and with @error set on a failure. */
typedef const PsToken *(*PsTokenSource) (gpointer data, GError **error);

/* Both append the expansion to @out. */
gboolean ps_macros_expand_source (PsTokens *self, PsTokenSource source, gpointer data, GArray *out,
                                  GError **error);
gboolean ps_macros_expand (PsTokens *self, const GArray *tokens, GArray *out, GError **error);
