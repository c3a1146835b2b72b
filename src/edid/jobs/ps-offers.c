/* An EDID's modes as a host lists them, and as people name them. */
#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "edid/edit/ps-editor.h"
#include "edid/jobs/ps-job-modes.h"
#include "edid/ps-mode-request.h"

#include <math.h>
#include <string.h>

#define SAME_RATE_HZ 0.5

gboolean
ps_mode_is_same_offer (const PsMode *a, const PsMode *b)
{
  return a->h_active == b->h_active && a->v_active == b->v_active
         && !a->interlaced == !b->interlaced
         && fabs (ps_mode_get_refresh_hz (a) - ps_mode_get_refresh_hz (b)) <= SAME_RATE_HZ;
}

static void
free_place (gpointer data)
{
  PsEdidMode *place = data;

  g_free (place->path);
  g_free (place->section);
  g_free (place);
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

  *offer =
      (PsOffer){ *mode, .only_420 = TRUE, .places = g_ptr_array_new_with_free_func (free_place) };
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
  guint end = ps_edid_count_own_blocks (edid) * PS_EDID_BLOCK_SIZE;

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

static double
fetch_number (const GMatchInfo *match, const char *name)
{
  g_autofree char *digits = g_match_info_fetch_named (match, name);

  return digits != NULL ? g_ascii_strtod (digits, NULL) : 0;
}

/* Whatever the text leaves out is 0. "1080p" gives only lines, and "4K" UHD's lines. */
static gboolean
parse_name (const char *text, PsModeSize *size, GError **error)
{
  g_autoptr (GRegex) pattern =
      g_regex_new ("^\\s*(?:(?:(?<width>\\d{1,5})\\s*[x×]\\s*(?<height>\\d{1,5})(?<scan>[pi])?"
                   "|(?<height>\\d{3,4})(?<scan>[pi])|(?<k>[48])k)(?!\\d*[x×]))?"
                   "\\s*(?:@|at)?\\s*(?:(?<hz>\\d{1,4}(?:\\.\\d+)?)\\s*(?:hz)?)?\\s*$",
                   G_REGEX_CASELESS | G_REGEX_DUPNAMES, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;

  *size = (PsModeSize){ 0 };
  if (g_utf8_validate (text, -1, NULL) && g_regex_match (pattern, text, 0, &match))
    {
      g_autofree char *scan = g_match_info_fetch_named (match, "scan");

      *size =
          (PsModeSize){ (int) fetch_number (match, "width"),
                        (int) (fetch_number (match, "height") + 540 * fetch_number (match, "k")),
                        fetch_number (match, "hz"),
                        scan != NULL && g_ascii_tolower (*scan) == 'i' };
    }

  /* A bare number could be lines or hertz. */
  if (size->v_active > 0 || (size->refresh_hz > 0 && strpbrk (text, "zZ@") != NULL))
    return TRUE;
  g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
               _ ("“%s” names no mode. Write it like 1920x1080@60, 1080p60 or 60Hz"), text);
  return FALSE;
}

gboolean
ps_modes_job_parse_limit (PsModesJob *self, const char *text, GError **error)
{
  PsModeSize size;

  if (!parse_name (text, &size, error))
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

  if (!parse_name (text, &size, error))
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
