/* Judges a planned sequence by its limits, and by the order rules that hold where no interval
 * names them. */
#pragma once

#include "core/ps-finding.h"
#include "sequence/ps-sequence.h"

typedef enum
{
  PS_ORDER_SIGNAL,    /* a signal's edges keep their order */
  PS_ORDER_UNPOWERED, /* no signal is driven while VDD is off */
  PS_ORDER_BACKLIGHT, /* no backlight without valid video */
  PS_ORDER_RAILS,     /* nor before every rail is up */
  PS_ORDER_WAIT,      /* the source waits out what the panel owes */
  PS_ORDER_HELD,      /* the waits among the commands are not cut short */
} PsOrderKind;

/* The edge @to comes at least @min_ms after the edge @from. Both belong to the sequence. */
typedef struct
{
  PsOrderKind kind;
  const PsEdge *from;
  const PsEdge *to;
  double min_ms;
} PsOrderRule;

/* An array of PsOrderRule. */
GArray *ps_sequence_list_rules (const PsSequence *self);
/* Those that hold only if an unplaced supply is the panel's. Breaking one is a warning. */
GArray *ps_sequence_list_doubtful_rules (const PsSequence *self);
/* The id of the finding that breaking it gives. */
const char *ps_order_rule_get_id (const PsOrderRule *self);
/* What the rule asks, as a sentence without its full stop. */
char *ps_order_rule_describe (const PsOrderRule *self);
gboolean ps_order_rule_holds (const PsOrderRule *self);
/* Whether the source drives it into the panel, which it must not while VDD is off. */
gboolean ps_signal_needs_vdd (const PsSignal *self);

/* Paths of findings are "sequence.ID" or "sequence.ID.INTERVAL"; fixes are field paths. */
void ps_sequence_check (const PsSequence *self, PsFindings *findings);
void ps_sequences_check (const PsSequences *self, PsFindings *findings);
