/* A C file before the preprocessor: its headers, and the branches of its #ifs. */
#pragma once

#include "board/read/code/trace/ps-code-piece.h"

#define PS_C_MAX_HEADERS 32
/* How many hidden branches are read, each by a pass of its own. */
#define PS_C_MAX_BRANCHES 8

typedef struct PsCSource PsCSource;

/* Keeps @text, which must outlive it. @path may be NULL. */
PsCSource *ps_c_source_new (const char *text, const char *path, GError **error);
void ps_c_source_free (PsCSource *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsCSource, ps_c_source_free)

/* Takes the branches that hold @wanted_line, unless that is 0. */
PsTokens *ps_c_source_preprocess (PsCSource *self, guint wanted_line, GError **error);
/* The PsTokenNote of each flaw, and of each choice between more than logging and includes. */
GArray *ps_c_source_list_choices (const PsCSource *self, const PsTokens *tokens);
gboolean ps_c_source_has_else (const PsCSource *self, const PsTokenNote *choice);
/* The line of a table or a command that no pass has seen, though an #if might let it; or 0. */
guint ps_c_source_find_hidden (PsCSource *self, const PsPieces *pieces);
