#pragma once

#include "board/read/code/c/ps-c-dialects.h"
#include "board/read/code/c/ps-c-walk.h"

/* What sizeof gives for any structure. Only the quotient of two such sizes has a meaning. */
#define PS_C_STRUCTURE_SIZE 0x100000
#define PS_C_MAX_PATH_BYTES 200
#define PS_C_MAX_SLOTS 0x100000

typedef enum
{
  PS_C_SENDS = 1 << 0,
  PS_C_SENDS_BY_LIBRARY = 1 << 1, /* through a call whose meaning is certain */
  PS_C_WAITS = 1 << 2,
  PS_C_ACTS = 1 << 3, /* any of these, a pin, or a call that is not understood */
  PS_C_SENDS_BY_HABIT = 1 << 4,
  PS_C_SCANNED = 1 << 5,
} PsCEffects;

typedef struct
{
  const char *name;
  PsCObject *holder;
  gboolean is_pointer;
} PsCLocal;

/* A value, and the slot that holds it if it can be assigned to. */
typedef struct
{
  PsCValue value;
  PsCObject *object;
  guint index;
} PsCOperand;

struct PsCWalk
{
  PsCOutline *outline;
  PsCodeTrace *trace;
  PsCKernel kernel;
  GPtrArray *objects;
  GStringChunk *strings;
  GHashTable *globals; /* from a PsCDeclaration to its holder */
  gboolean globals_changed;
  GHashTable *assigned; /* from a member's name to its holder */
  GPtrArray *assigned_names;
  GHashTable *effects;  /* from a PsCFunction to its PsCEffects */
  GHashTable *dialects; /* from a name to its PsCDialect, or NULL */
  GHashTable *macro_lines;
  GHashTable *visited;
  GArray *spans;
  gsize effort;
  guint depth;
  guint too_deep_line;

  /* The function that is being walked. */
  GPtrArray *open_functions;
  GArray *locals;
  guint first_local;
  PsCValue result;
  gboolean result_is_unsure;
  PsCValue last_value;
  const char *label; /* of a goto that is under way */
  guint goto_line;
  guint loops;
  gboolean loop_acts;
  guint rounds;
  gboolean is_skipping; /* in a part of an expression that C would not evaluate */
  gboolean in_condition;
  gboolean is_garbled;

  /* Where events are said to come from: the outermost call, or the row that a loop is at. */
  guint call_line;
  guint row_line;
  const char *row_table;

  /* What a vendor's calls have announced for the next write. */
  gint64 next_count;
  guint8 next_type;
  const char *last_link;
  const char *indexed_link; /* the last "dsi[n]" that was looked at */
};

#define PS_C_NUMBER_VALUE(n, at_line)                                                              \
  ((PsCValue){ .kind = PS_C_NUMBER, .number = (n), .line = (at_line) })

/* ps-c-values.c */
PsCObject *ps_c_object_new (PsCWalk *self, guint size);
PsCSlot *ps_c_object_get_slot (const PsCObject *object, guint index);
/* FALSE if that would pass a limit. */
gboolean ps_c_object_grow (PsCWalk *self, PsCObject *object, gint64 size, PsCValue filling);
PsCOperand ps_c_operand_of_slot (PsCObject *object, gint64 index);
PsCOperand ps_c_operand_of_member (PsCWalk *self, PsCValue owner, const PsToken *member);
PsCOperand ps_c_operand_of_element (PsCWalk *self, PsCValue array, PsCValue index);
PsCOperand ps_c_operand_of_name (PsCWalk *self, const PsToken *name);
void ps_c_store (PsCWalk *self, PsCOperand target, PsCValue value);
/* Makes unknown what @value points to. */
void ps_c_forget (PsCWalk *self, PsCValue value);
/* The members of a structure that has nothing but single bytes, or else NULL. */
const GArray *ps_c_find_byte_structure (const PsCWalk *self, const char *type);
guint32 ps_c_type_get_mask (const PsCType *type);
/* Whether there is effort left. */
gboolean ps_c_spend (PsCWalk *self, gsize effort);
gboolean ps_c_descend (PsCWalk *self, const PsToken *at);
/* Visits the variable that a pointer has led to. @object may be NULL. */
void ps_c_touch (PsCWalk *self, const PsCObject *object);
void ps_c_visit (PsCWalk *self, const PsToken *name, const PsToken *end);

/* ps-c-initializers.c */
/* The member of @object's structure, and its place there. @index may be NULL. */
const PsCDeclaration *ps_c_find_declared (const PsCWalk *self, const PsCObject *object,
                                          const char *name, guint *index);
/* Returns the holder of a variable that has its first value. */
PsCObject *ps_c_declare (PsCWalk *self, const PsCDeclaration *declaration, gboolean is_global);
PsCValue ps_c_read_braces (PsCWalk *self, const PsToken **at, const PsCType *type,
                           guint dimensions);

/* ps-c-expressions.c; each moves *@at past what it reads. */
PsCOperand ps_c_evaluate_operand (PsCWalk *self, const PsToken **at);
PsCValue ps_c_evaluate (PsCWalk *self, const PsToken **at);
PsCValue ps_c_evaluate_list (PsCWalk *self, const PsToken **at);
/* 1, 0, or -1 if it is not known. */
int ps_c_value_get_truth (PsCValue value);

/* ps-c-statements.c */
PsCValue ps_c_enter (PsCWalk *self, const PsCFunction *function, const GArray *arguments);
/* GNU C's "({ ... })", whose value is that of its last statement. */
PsCValue ps_c_walk_braced_expression (PsCWalk *self, const PsToken *open);

/* ps-c-calls.c */
PsCValue ps_c_call (PsCWalk *self, PsCValue callee, const PsToken *name, const GArray *arguments);
PsCEffects ps_c_find_effects (PsCWalk *self, const PsToken *first, const PsToken *end);
const PsCDialect *ps_c_find_dialect (PsCWalk *self, const char *name);

/* ps-c-sending.c */
/* FALSE if the arguments do not fit @dialect. */
gboolean ps_c_apply (PsCWalk *self, const PsCDialect *dialect, const PsToken *name,
                     const GArray *arguments);
void ps_c_set_pin (PsCWalk *self, const char *name, PsCValue level, gboolean is_logical,
                   guint line);
guint ps_c_get_event_line (const PsCWalk *self, guint line);

/* ps-c-library.c */
gboolean ps_c_constant_find (const char *name, gint64 *value, gboolean *is_by_custom);
