/* What a C or C++ file defines, and where: no more than it takes to follow a name. */
#pragma once

#include "board/read/ps-tokens.h"

/* The type in front of a declaration. */
typedef struct
{
  const char *name; /* of a structure or a typedef; NULL for C's own */
  guint width;      /* of an integer, in bytes; otherwise 0 */
  gboolean is_signed;
  gboolean is_static;
} PsCType;

/* A variable, a parameter or a member. */
typedef struct
{
  const PsToken *name;
  PsCType type;
  gboolean is_pointer;
  guint dimensions;
  const PsToken *length;      /* what follows the first "[" */
  const PsToken *initializer; /* may be NULL */
  const PsToken *end;
} PsCDeclaration;

typedef struct
{
  const PsToken *name;
  GArray *parameters;   /* PsCDeclaration; one without a name has NULL there */
  const PsToken *first; /* the statements, up to @end */
  const PsToken *end;
  gboolean is_unclosed;
} PsCFunction;

typedef struct
{
  PsTokens *tokens;
  GPtrArray *functions; /* PsCFunction */
  GPtrArray
      *variables;   /* PsCDeclaration: those outside of functions, and macros that hold a table */
  GPtrArray *loose; /* const PsToken: the start of each statement outside of functions */
  GArray *unread;   /* guint: lines that are not C */

  /*< private >*/
  GHashTable *functions_by_name;
  GHashTable *variables_by_name; /* to a GPtrArray, since classes may share a name */
  GHashTable *structures;
  GHashTable *enumerators;
  GHashTable *members;
  GPtrArray *expansions;
} PsCOutline;

/* Takes @tokens. */
PsCOutline *ps_c_outline_new (PsTokens *tokens, GError **error);
void ps_c_outline_free (PsCOutline *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsCOutline, ps_c_outline_free)

const PsCFunction *ps_c_outline_find_function (const PsCOutline *self, const char *name);
/* The last of that name at or before @line, or else the first. */
const PsCDeclaration *ps_c_outline_find_variable (const PsCOutline *self, const char *name,
                                                  guint line);
/* The PsCDeclaration of each member, or NULL. @name may be NULL. */
const GArray *ps_c_outline_find_structure (const PsCOutline *self, const char *name);
/* A member of this name in any structure. */
const PsCDeclaration *ps_c_outline_find_member (const PsCOutline *self, const char *name);
/* The value of the file's last macro whose name ends with @suffix, or NAN. @line may be NULL. */
double ps_c_outline_find_figure (const PsCOutline *self, const char *suffix, guint *line);
gboolean ps_c_outline_find_enumerator (const PsCOutline *self, const char *name, gint64 *value);
/* Records the enumeration or the structure that a function declares at @at, if it does. */
void ps_c_outline_read_local (PsCOutline *self, const PsToken *at);

/* C's grammar, as far as the outline and the walk share it. */
gboolean ps_c_is_type_word (const PsToken *token);
gboolean ps_c_starts_declaration (const PsToken *at);
/* "Delay 10ms" among calls. */
gboolean ps_c_starts_wait_line (const PsToken *at);
/* Each returns the token after what it read. */
const PsToken *ps_c_read_type (const PsToken *at, PsCType *type);
const PsToken *ps_c_read_declarator (const PsToken *at, const PsCType *type,
                                     PsCDeclaration *declaration);
const PsToken *ps_c_skip_brackets (const PsToken *open);
/* Up to a comma, a semicolon or a closing bracket of the same level. */
const PsToken *ps_c_skip_expression (const PsToken *at);
const PsToken *ps_c_skip_statement (const PsToken *at);
