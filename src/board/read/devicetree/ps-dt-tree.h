/* A devicetree in memory, the same whether it came from source or from a blob. */
#pragma once

#include "board/read/ps-board-draft.h"

#define PS_DT_MAX_DEPTH 64
#define PS_DT_MAX_ITEMS 500000 /* nodes and properties together */
#define PS_DT_MAX_BLOBS 256    /* in one image */
#define PS_DT_CELL_SIZE 4

typedef struct PsDtTree PsDtTree;
typedef struct PsDtNode PsDtNode;

/* What a node or a property is looked up by. */
typedef struct
{
  PsDtNode *parent; /* NULL for the root, and for a node that is known only by its label */
  const char *name;
} PsDtKey;

/* A part of a value that is no number yet. Its bytes are zeros. */
typedef struct
{
  guint offset;
  const char *name;
  gboolean is_reference; /* to a label or a path; otherwise a constant that is not defined */
} PsDtGap;

typedef struct
{
  guint first;
  guint last;
} PsDtLines;

typedef struct
{
  guint offset;
  guint line;
} PsDtLineStart;

typedef struct
{
  PsDtKey key;
  GByteArray *value;
  guint line;          /* 0 in a blob */
  GArray *line_starts; /* PsDtLineStart; may be NULL, like gaps */
  GArray *gaps;        /* PsDtGap, by offset */
  gboolean is_deleted;
  gboolean is_cut; /* the rest of its value could not be read */
} PsDtProperty;

typedef struct
{
  guint line;
  const char *message;
} PsDtFlaw;

struct PsDtNode
{
  PsDtKey key;
  PsDtTree *tree;
  guint depth;
  gboolean is_amendment; /* "&label { … }", whose label the file does not define */
  gboolean is_deleted;
  GPtrArray *properties; /* in the order of the file, with the deleted ones, like children */
  GPtrArray *children;
  GPtrArray *labels;
  GArray *lines; /* PsDtLines: each block that adds to it, and the macros that those use */
  GArray *flaws; /* PsDtFlaw */
};

struct PsDtTree
{
  PsBoardFile *file;
  const char *title; /* tells the blobs of one image apart; may be NULL */
  PsDtNode *root;
  GPtrArray *nodes; /* all of them, the deleted ones too */
  GArray *notes;    /* PsTokenNote; NULL for a blob */

  /*< private >*/
  guint depth;
  GPtrArray *properties;
  GHashTable *node_index;
  GHashTable *property_index;
  GHashTable *labels;
  GHashTable *phandles;
};

PsDtTree *ps_dt_tree_new (PsBoardFile *file);
void ps_dt_tree_free (PsDtTree *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsDtTree, ps_dt_tree_free)

/* Reads what it can of the file's text, and keeps the rest as flaws. Fails only past a limit. */
PsDtTree *ps_dt_source_parse (PsBoardFile *file, GError **error);
/* The offset of the first blob at or after @offset, or -1. *@size is what its header claims. */
gssize ps_dt_blob_find (GBytes *bytes, gsize offset, gsize *size);
/* The first gzip stream in @image that starts with blobs, unpacked; NULL if there is none. */
GBytes *ps_dt_image_unpack (GBytes *image);
PsDtTree *ps_dt_blob_parse (PsBoardFile *file, GBytes *blob, GError **error);

/* For the two parsers. Opening finds a node or makes it; an overlay's body is its target. */
PsDtNode *ps_dt_node_open_child (PsDtNode *self, const char *name);
PsDtNode *ps_dt_tree_open_reference (PsDtTree *self, const char *label_or_path);
void ps_dt_node_add_label (PsDtNode *self, const char *label);
void ps_dt_node_delete (PsDtNode *self);
/* It is empty, and takes the place of one with the same name. */
PsDtProperty *ps_dt_node_set (PsDtNode *self, const char *name, guint line);
void ps_dt_node_unset (PsDtNode *self, const char *name);
/* Call it once the value is whole. */
void ps_dt_property_finish (PsDtProperty *self);
void ps_dt_property_add_gap (PsDtProperty *self, guint offset, const char *name,
                             gboolean is_reference);
/* @nesting is how many blocks the parser has open. */
gboolean ps_dt_tree_check_limits (const PsDtTree *self, guint nesting, GError **error);

/* These take NULL for @self, and then find nothing. @names are alternatives with "|" between. */
PsDtNode *ps_dt_node_find_child (const PsDtNode *self, const char *names);
const PsDtProperty *ps_dt_node_find (const PsDtNode *self, const char *names);
/* The node that the first cell refers to. */
PsDtNode *ps_dt_property_follow (const PsDtProperty *self);
/* NULL unless the value has that many strings of valid text. */
const char *ps_dt_property_get_string (const PsDtProperty *self, guint index);
guint ps_dt_property_count_cells (const PsDtProperty *self);
/* FALSE for a cell that is missing or is a gap. */
gboolean ps_dt_property_get_cell (const PsDtProperty *self, guint index, guint32 *cell);
/* The first gap that starts in these bytes, or NULL. */
const PsDtGap *ps_dt_property_find_gap (const PsDtProperty *self, guint offset, guint size);

/* Whether one of its compatible strings holds @part. */
gboolean ps_dt_node_is_compatible (const PsDtNode *self, const char *part);
/* FALSE if its status, or that of a node above it, switches it off. */
gboolean ps_dt_node_is_enabled (const PsDtNode *self);
char *ps_dt_node_dup_path (const PsDtNode *self);

/* The line of one byte of the value; 0 in a blob. */
guint ps_dt_property_get_line (const PsDtProperty *self, guint offset);
/* The texts of a place last as long as the file. */
PsPlace ps_dt_property_get_place (const PsDtProperty *self, guint offset);
PsPlace ps_dt_node_get_place (const PsDtNode *self);
