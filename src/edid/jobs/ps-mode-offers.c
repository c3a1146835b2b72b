/* An EDID's modes as a host lists them, and as people name them. */
#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "edid/jobs/ps-job-modes.h"
#include "edid/ps-edid-walk.h"
#include "edid/ps-mode-request.h"

#include <math.h>

#define SAME_RATE_HZ 0.5

gboolean
ps_mode_is_same_offer (const PsMode *a, const PsMode *b)
{
  return a->h_active == b->h_active && a->v_active == b->v_active
         && !a->interlaced == !b->interlaced
         && fabs (ps_mode_get_refresh_hz (a) - ps_mode_get_refresh_hz (b)) <= SAME_RATE_HZ;
}

static void
free_offer (gpointer data)
{
  PsOffer *self = data;

  g_ptr_array_unref (self->places);
  g_free (self);
}

static PsOffer *
require_offer (PsOffers *offers, const PsMode *mode)
{
  for (guint i = 0; i < offers->len; i++)
    if (ps_mode_is_same_offer (&((PsOffer *) offers->pdata[i])->mode, mode))
      return offers->pdata[i];

  PsOffer *offer = g_new (PsOffer, 1);

  *offer = (PsOffer){ *mode, .only_420 = TRUE,
                      .places = g_ptr_array_new_with_free_func (ps_edid_mode_free) };
  g_ptr_array_add (offers, offer);
  return offer;
}

static int
compare_offers (gconstpointer first, gconstpointer second)
{
  const PsMode *a = &(*(PsOffer *const *) first)->mode;
  const PsMode *b = &(*(PsOffer *const *) second)->mode;
  const double differences[] = {
    (double) b->h_active * b->v_active - (double) a->h_active * a->v_active,
    b->h_active - a->h_active,
    !b->interlaced - !a->interlaced,
    ps_mode_get_refresh_hz (b) - ps_mode_get_refresh_hz (a),
  };

  for (guint i = 0; i < G_N_ELEMENTS (differences); i++)
    if (differences[i] != 0)
      return differences[i] > 0 ? 1 : -1;
  return 0;
}

PsOffers *
ps_edid_list_offers (const PsEdid *edid)
{
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (edid);
  PsOffers *offers = g_ptr_array_new_with_free_func (free_offer);
  guint end = ps_edid_measure_own (edid);

  for (guint i = 0; i < modes->len; i++)
    {
      const PsEdidMode *mode = modes->pdata[i];

      if (mode->offset >= end || mode->mode.h_active == 0 || mode->mode.v_active == 0)
        continue;

      PsOffer *offer = require_offer (offers, &mode->mode);
      PsEdidMode *place = g_memdup2 (mode, sizeof *mode);

      place->path = g_strdup (mode->path);
      place->section = g_strdup (mode->section);
      g_ptr_array_add (offer->places, place);
      if (mode->preferred && !offer->preferred)
        offer->mode = mode->mode;
      offer->preferred |= mode->preferred;
      offer->native |= mode->native;
      offer->only_420 &= mode->only_420;
    }
  g_ptr_array_sort (offers, compare_offers);
  return offers;
}

gboolean
ps_modes_job_parse_limit (PsModesJob *self, const char *text, GError **error)
{
  PsModeSize size;

  if (!ps_mode_name_parse (text, &size, error))
    return FALSE;

  /* Lines alone mean a picture of 16:9. */
  *self = (PsModesJob){
    PS_MODES_LIMIT,
    .refresh_hz = size.refresh_hz,
    .max_width = size.h_active != 0 ? size.h_active : (size.v_active * 16 + 8) / 9,
    .max_height = size.v_active,
  };
  return TRUE;
}

static gboolean
is_named (const PsMode *mode, const PsModeSize *size, double tolerance_hz)
{
  return (size->h_active == 0 || mode->h_active == size->h_active)
         && (size->v_active == 0
             || (mode->v_active == size->v_active && !mode->interlaced == !size->interlaced))
         && (size->refresh_hz == 0
             || fabs (ps_mode_get_refresh_hz (mode) - size->refresh_hz) <= tolerance_hz);
}

const PsOffer *
ps_offers_search (const PsOffers *self, const char *text, GError **error)
{
  g_autoptr (GString) names = g_string_new (NULL);
  const PsOffer *found = NULL;
  guint count = 0;
  PsModeSize size;

  if (!ps_mode_name_parse (text, &size, error))
    return NULL;
  for (guint pass = 1; pass <= 2 && count == 0; pass++)
    for (guint i = 0; i < self->len; i++)
      {
        const PsOffer *offer = self->pdata[i];
        g_autofree char *name = ps_mode_describe (&offer->mode);

        if (!is_named (&offer->mode, &size, pass * SAME_RATE_HZ))
          continue;
        g_string_append_printf (names, "%s%s", count++ > 0 ? ", " : "", name);
        found = offer;
      }

  if (count == 0)
    g_set_error (error, PS_ERROR, PS_ERROR_NOT_FOUND, _ ("This EDID does not offer %s"), text);
  else if (count > 1)
    g_set_error (error, PS_ERROR, PS_ERROR_AMBIGUOUS, _ ("“%s” could be any of: %s"), text,
                 names->str);
  return count == 1 ? found : NULL;
}
