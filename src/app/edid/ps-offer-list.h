/* The Modes job: each mode once, with the ways to add, copy, prefer and remove. Each of those is an
 * undo step, and emits "applied" with its PsJobReport. */
#pragma once

#include "document/ps-document.h"

#include <adwaita.h>

#define PS_TYPE_OFFER_LIST (ps_offer_list_get_type ())
G_DECLARE_FINAL_TYPE (PsOfferList, ps_offer_list, PS, OFFER_LIST, GtkBox)

GtkWidget *ps_offer_list_new (PsDocument *document);
/* Call it whenever the document changes. */
void ps_offer_list_update (PsOfferList *self);
