/* Starting points for a panel that has no sequence yet. Their limits are common ones, not any
 * panel's. */
#pragma once

#include "sequence/ps-sequence.h"

typedef enum
{
  PS_TEMPLATE_LVDS,
  PS_TEMPLATE_EDP,
  PS_TEMPLATE_DSI,
  PS_TEMPLATE_EDP_AUX_ONLY,
  PS_TEMPLATE_HOT_PLUG,
  PS_TEMPLATE_RGB,
  PS_TEMPLATE_SPI,
  PS_TEMPLATE_MCU,
} PsTemplate;

extern const PsChoice ps_template_choices[];

PsSequence *ps_sequence_new_from_template (PsTemplate which);
/* The template's signals and edges, in a plausible order, without any interval: for a datasheet's
 * own table to be added to. */
PsSequence *ps_sequence_new_bare (PsTemplate which);

/* Takes @sequence, in place of the one with its id if there is one. Fails if there is no room. */
gboolean ps_sequences_put (PsSequences *self, PsSequence *sequence, GError **error);
