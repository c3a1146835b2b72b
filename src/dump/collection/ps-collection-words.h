/* The words that an EDID is found by, and how well a query fits them. */
#pragma once

#include <glib.h>

#define PS_QUERY_NO_MATCH G_MAXUINT

/* Each takes a whole base block. */
void ps_words_append (GString *words, const guint8 *base, const char *path);
guint ps_base_get_diagonal_tenths (const guint8 *base);
/* For people: "11.6″ 1366×768". Empty if it gives neither. */
char *ps_base_summarize (const guint8 *base);

typedef struct PsQuery PsQuery;

/* NULL if @text has no letter or digit. */
PsQuery *ps_query_new (const char *text);
void ps_query_free (PsQuery *self);
/* Lower is better. */
guint ps_query_get_cost (const PsQuery *self, const char *words, guint diagonal_tenths);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsQuery, ps_query_free)
