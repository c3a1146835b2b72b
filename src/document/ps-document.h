/* The content of a window, with its undo history and its file. Every change takes one path: begin
 * gives a draft, and commit makes it the content and emits "changed". "state-changed" follows that,
 * and alone follows a save, which must not disturb what is being typed. */
#pragma once

#include "document/ps-content.h"

#include <gio/gio.h>

#define PS_TYPE_DOCUMENT (ps_document_get_type ())
G_DECLARE_FINAL_TYPE (PsDocument, ps_document, PS, DOCUMENT, GObject)

/* Where Save goes. */
typedef struct
{
  const char *path;
  const char *format;
  const char *digest; /* of the file as it was last read or written */
} PsSaveTarget;

/* Takes @content. @unsaved means that it exists nowhere else, as when it was read from a chip. */
PsDocument *ps_document_new (PsContent *content, gboolean unsaved);

/* These are valid until the next change. */
const PsContent *ps_document_get_content (PsDocument *self);
const PsFields *ps_document_get_fields (PsDocument *self);
const PsField *ps_document_find_field (PsDocument *self, const char *path);
/* The gravest first, and after them all, those that the document came with. */
const PsFindings *ps_document_get_findings (PsDocument *self);
/* The label of the field, the min/typ/max triple or the EDID section at @path, or NULL. */
char *ps_document_dup_label (PsDocument *self, const char *path);
/* The content as it was opened or last saved. */
const PsContent *ps_document_get_saved (PsDocument *self);
gboolean ps_document_is_modified (PsDocument *self);
/* Counts the changes, undo and redo included. */
guint ps_document_get_revision (PsDocument *self);

/* Call it before committing what comes from elsewhere, such as a factory EDID: the findings of
 * @source then count as inherited too. */
void ps_document_inherit (PsDocument *self, const PsContent *source);
/* For recovered work, of which nobody knows what it came with. */
void ps_document_inherit_nothing (PsDocument *self);

/* A gesture (a drag, a run of typing) is any name, or NULL for a single edit. Its commits are one
 * undo step, and each of its drafts starts again from the content before the gesture. It ends when
 * told to, or at any other change. */
PsContent *ps_document_begin (PsDocument *self, const char *gesture);
/* Takes @draft. One that changes nothing is no undo step. */
void ps_document_commit (PsDocument *self, PsContent *draft, const char *gesture);
void ps_document_end_gesture (PsDocument *self, const char *gesture);
/* Goes back to the content before the gesture. */
void ps_document_cancel_gesture (PsDocument *self, const char *gesture);

/* Sets one field. A refusal cancels the gesture, so that no half-typed value stays behind. */
gboolean ps_document_set (PsDocument *self, const char *path, const char *value,
                          const char *gesture, GError **error);
gboolean ps_document_apply_fix (PsDocument *self, const PsFinding *finding, GError **error);

gboolean ps_document_can_undo (PsDocument *self);
gboolean ps_document_can_redo (PsDocument *self);
void ps_document_undo (PsDocument *self);
void ps_document_redo (PsDocument *self);

char *ps_save_target_digest (GBytes *file_contents);
void ps_document_set_target (PsDocument *self, PsSaveTarget target);
/* Its path is NULL if there is no such file, or if that file could not hold all the content. */
PsSaveTarget ps_document_get_target (PsDocument *self);

/* Unless @overwrite, fails with PS_ERROR_CHANGED_ON_DISK if @path is the target and somebody else
 * has changed it. Saving only the EDID of a profile leaves the document unsaved. */
void ps_document_save_async (PsDocument *self, const char *path, const char *format,
                             gboolean overwrite, GAsyncReadyCallback callback, gpointer data);
gboolean ps_document_save_finish (PsDocument *self, GAsyncResult *result, GError **error);
