/* One value of an EDID or a profile, described well enough to show, edit and compare it. Forms,
 * byte highlighting, show, get and diff read these, and know nothing of the tables behind them. */
#pragma once

#include "core/ps-quantity.h"

typedef enum
{
  PS_FIELD_INTEGER,
  PS_FIELD_NUMBER,
  PS_FIELD_FLAG, /* "true" or "false" */
  PS_FIELD_CHOICE,
  PS_FIELD_TEXT,
  PS_FIELD_BYTES, /* hex digits that we cannot interpret */
} PsFieldType;

/* A list of choices is static or interned, and ends with a NULL id. */
typedef struct
{
  guint code;
  const char *id;    /* what get prints and set takes */
  const char *label; /* untranslated */
} PsChoice;

typedef struct
{
  char *path;
  char *section;    /* the path of the block, descriptor or table that holds it */
  char *label;      /* translated, like group, help and note */
  char *group;      /* a heading within the section; may be NULL */
  const char *help; /* one line */

  PsFieldType type;
  PsUnit unit;
  double min; /* the range that can be stored; NAN where there is none */
  double max;
  const PsChoice *choices;
  gboolean read_only;

  char *value; /* in the form that set takes, whatever the locale; NULL when unknown */
  char *note;  /* what the value means or where it came from; may be NULL */

  guint offset; /* the EDID bytes that hold it; length is 0 for a profile's field */
  guint length;
} PsField;

/* An array of PsField that owns its elements. */
typedef GPtrArray PsFields;

PsFields *ps_fields_new (void);
/* Appends a field without a range, for the caller to fill in. Takes @path. */
PsField *ps_fields_add (PsFields *self, char *path, PsFieldType type);
const PsField *ps_fields_find (const PsFields *self, const char *path);

const char *ps_field_type_get_id (PsFieldType type);
/* The value for people: a choice's label, a number with its unit. */
char *ps_field_format (const PsField *self);

/* A copy of a list that was made at run time. It lasts for ever, and equal lists get the same one.
 */
const PsChoice *ps_choices_intern (const PsChoice *choices);
const PsChoice *ps_choice_find_code (const PsChoice *choices, guint code);
/* Takes an id in any letter case. The error lists the choices. */
const PsChoice *ps_choice_parse (const PsChoice *choices, const char *text, GError **error);
gboolean ps_flag_parse (const char *text, gboolean *flag, GError **error);

/* Either side is NULL where the path exists only on the other. */
typedef struct
{
  const PsField *before;
  const PsField *after;
} PsFieldChange;

/* An array of PsFieldChange that borrows from both lists. */
GArray *ps_fields_diff (const PsFields *before, const PsFields *after);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsFields, g_ptr_array_unref)
