/* A button on every edge of the diagram, which it covers. Emits "picked" with an edge's id. */
#pragma once

#include "app/sequence/ps-sequence-canvas.h"
#include "sequence/ps-likely-spans.h"

#define PS_TYPE_EDGE_DOTS (ps_edge_dots_get_type ())
G_DECLARE_FINAL_TYPE (PsEdgeDots, ps_edge_dots, PS, EDGE_DOTS, GtkWidget)

/* It belongs to @canvas, and starts hidden. */
PsEdgeDots *ps_edge_dots_new (PsSequenceCanvas *canvas);
/* Sets off @start and the ends of @likely, or without @start their starts. */
void ps_edge_dots_update (PsEdgeDots *self, const PsSequence *sequence, const PsEdge *start,
                          const GArray *likely);
/* Draws an arrow between two edges; NULL for none. */
void ps_edge_dots_preview (PsEdgeDots *self, const char *from, const char *to);
