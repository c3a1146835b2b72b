/* What can be edited of an interval, an edge or a signal. A form is a table of fields whose values
 * are all text, and a way to store them. */
#pragma once

#include "app/sequence/ps-sequence-state.h"

#define PS_PART_MAX_FIELDS 10

/* An interval that is still to be made has its two edges, and no name. */
typedef struct
{
  char *name; /* or an id */
  char *from;
  char *to;
} PsSequencePart;

typedef enum
{
  PS_INPUT_TEXT,
  PS_INPUT_FLAG,   /* "yes" or "" */
  PS_INPUT_CHOICE, /* a choice's id */
} PsInputKind;

typedef struct
{
  const char *label; /* untranslated, like help */
  const char *help;
  PsInputKind kind;
  const PsChoice *choices;
} PsPartField;

typedef struct
{
  const PsPartField *fields;
  guint field_count;
  guint common_count; /* the rest are under "More" */
  /* A field's text, or NULL where the part has no such thing. */
  char *(*get) (const PsSequence *sequence, const PsSequencePart *part, guint field);
  /* @texts has NULL for what is unchanged. Gives @part the name that it then has. */
  gboolean (*store) (PsSequenceDraft *draft, PsSequencePart *part, const char *const *texts,
                     GError **error);
  /* What the part is in @after, for the user to check before storing it. */
  char *(*describe) (const PsSequence *before, const PsSequenceDraft *after,
                     const PsSequencePart *part);
} PsPartForm;

extern const PsPartForm ps_interval_form;
extern const PsPartForm ps_edge_form;
extern const PsPartForm ps_signal_form;

PsSequencePart ps_sequence_part_copy (const PsSequencePart *self);
void ps_sequence_part_clear (PsSequencePart *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PsSequencePart, ps_sequence_part_clear)
