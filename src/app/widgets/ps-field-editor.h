/* The control for one field: an entry, a switch or a choice. It edits the document on every
 * keystroke, a run of typing being one undo step. Emits "refused" with the reason when the document
 * keeps its old value, and with NULL when that is over. */
#pragma once

#include "document/ps-document.h"

#include <adwaita.h>

#define PS_TYPE_FIELD_EDITOR (ps_field_editor_get_type ())
G_DECLARE_FINAL_TYPE (PsFieldEditor, ps_field_editor, PS, FIELD_EDITOR, AdwBin)

PsFieldEditor *ps_field_editor_new (PsDocument *document, const PsField *field, const char *name);
const char *ps_field_editor_get_path (PsFieldEditor *self);
/* Whether this is still the right kind of control for @field. */
gboolean ps_field_editor_suits (PsFieldEditor *self, const PsField *field);
void ps_field_editor_update (PsFieldEditor *self, const PsField *field);
void ps_field_editor_set_width_chars (PsFieldEditor *self, int width_chars);

typedef struct
{
  const char *name; /* NULL unless the control is an entry */
  gboolean is_number;
  PsUnit unit;
} PsFieldEntry;

PsFieldEntry ps_field_editor_describe_entry (PsFieldEditor *self);
/* Does to @draft what typing @value would do to the document. */
gboolean ps_field_editor_set_in (PsFieldEditor *self, PsContent *draft, const char *value,
                                 GError **error);

/* For a value that is worked out, and is not among the document's fields. */
typedef gboolean (*PsFieldSetter) (PsContent *draft, const char *path, const char *value,
                                   gpointer data, GError **error);
PsFieldEditor *ps_field_editor_new_derived (PsDocument *document, const PsField *field,
                                            const char *name, PsFieldSetter setter, gpointer data);
