/* Follows C statements on paper. Nothing is compiled or run: a value is a constant that the file
 * gives, or it is unknown, and a call to a library only leaves an event in a trace. */
#pragma once

#include "board/read/code/c/ps-c-outline.h"
#include "board/read/code/trace/ps-code-trace.h"

/* Of all the walks through one file. */
#define PS_C_MAX_EFFORT 8000000
/* Of a loop, with the loops within it. */
#define PS_C_MAX_ROUNDS 10000

typedef struct PsCObject PsCObject;

typedef enum
{
  PS_C_UNKNOWN,
  PS_C_NUMBER,
  PS_C_FRACTION,  /* a literal such as 0.5; its text is the name */
  PS_C_TEXT,      /* a string, or the handle of a GPIO or a supply; its text is the name */
  PS_C_FUNCTION,  /* one of the file's own */
  PS_C_POINTER,   /* to the slot @number of @object; also an array */
  PS_C_STRUCTURE, /* also a pointer to it */
} PsCValueKind;

typedef struct
{
  PsCValueKind kind : 8;
  guint is_handle : 1; /* unknown, but a pointer, and so no byte of a command */
  guint line;
  gint64 number;
  const char *name; /* what it was written as, if that was a name */
  PsCObject *object;
} PsCValue;

typedef struct
{
  PsCValue value;
  const char *member; /* in a structure; NULL where the file does not declare it */
  guint32 mask;       /* of an unsigned variable; otherwise 0 */
} PsCSlot;

/* An array or a structure. A plain variable is an array of one. */
struct PsCObject
{
  GArray *slots;
  const char *type;             /* of the structure, or of the array's elements; may be NULL */
  const char *variable;         /* the one that it initializes; may be NULL */
  const PsCDeclaration *source; /* the variable of the file whose initializer holds it, or NULL */
  guint width;                  /* of an integer element, in bytes; otherwise 0 */
  guint written;                /* how many slots its initializer gave */
  guint room;                   /* its declared length, where that is known */
  guint line;
  guint last_line;
  gboolean is_global;
  gboolean is_state; /* holds a member of a structure that is not laid out */
};

typedef struct
{
  guint first;
  guint last;
} PsLineSpan;

typedef struct PsCWalk PsCWalk;

/* What a driver hands to Linux, and what Linux would hand to it. */
typedef struct
{
  PsCValue match;    /* its row in the table of compatible strings */
  GPtrArray *handed; /* PsCObject: structures that were passed to the kernel */
  PsCValue connector;
  guint added_link_line; /* where it registers a further DSI device; 0 if it does not */
} PsCKernel;

PsCWalk *ps_c_walk_new (PsCOutline *outline);
void ps_c_walk_free (PsCWalk *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsCWalk, ps_c_walk_free)

/* Forgets all that earlier walks assigned and visited. */
void ps_c_walk_restart (PsCWalk *self);
/* Fails if the walks have passed a limit. */
gboolean ps_c_walk_check (const PsCWalk *self, GError **error);

/* Each adds to @trace. With NULL, only the assignments are kept. */
void ps_c_walk_function (PsCWalk *self, const PsCFunction *function, PsCodeTrace *trace);
void ps_c_walk_loose (PsCWalk *self, PsCodeTrace *trace);
PsCValue ps_c_walk_variable (PsCWalk *self, const PsCDeclaration *variable, PsCodeTrace *trace);

/* Whether it, or something that it calls, may send a command. */
gboolean ps_c_walk_may_send (PsCWalk *self, const PsCFunction *function);
PsCKernel *ps_c_walk_get_kernel (PsCWalk *self);
/* The names of the functions and the variables that were visited since the restart. */
GHashTable *ps_c_walk_get_visited (PsCWalk *self);
/* PsLineSpan: the lines that they stand on, and those of the macros that they use. */
const GArray *ps_c_walk_get_spans (PsCWalk *self);
/* What was last assigned to a member of this name of a structure that is not the file's own. */
PsCValue ps_c_walk_get_assigned (PsCWalk *self, const char *member);
/* The names of all such members, in the order of their first use. */
const GPtrArray *ps_c_walk_list_assigned (PsCWalk *self);

PsCValue ps_c_value_get_member (PsCValue value, const char *member);
/* How many slots follow a pointer; 0 for any other value. */
guint ps_c_value_get_length (PsCValue value);
PsCValue ps_c_value_get_element (PsCValue value, guint index);
/* The structure that it is or points to, or NULL. */
PsCObject *ps_c_value_get_structure (PsCValue value);
PsCodeCell ps_c_value_to_cell (PsCValue value);
/* Appends the PsCodeCell of each element that an array's initializer gives, or of a string's bytes.
 */
void ps_c_value_append_cells (PsCValue value, GArray *cells);

/* Reads an array as a table of commands, by its shape alone. Returns NULL if it is none. */
PsCodeTrace *ps_c_table_read (const PsCOutline *outline, PsCValue table, const char **form);

/* The same for a table of the c-header export. */
PsCodeTrace *ps_c_step_table_read (const PsCOutline *outline, PsCValue table);

/* The macros of the libraries whose headers are not at hand. */
const char *ps_c_get_predefined (void);
/* Whether a call of this name leaves the panel alone, as logging does. */
gboolean ps_c_call_is_harmless (const char *name);
/* Whether a call of this name sends something, in one of the dialects. */
gboolean ps_c_call_sends (const char *name);
