#include "panel/ps-edid-from-panel.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "edid/ps-edid-fields.h"
#include "edid/ps-edid-identity.h"
#include "edid/ps-edid-modes.h"
#include "edid/ps-edid-structure.h"
#include "edid/ps-edid-timing.h"
#include "edid/rules/ps-edid-rules.h"
#include "panel/ps-edid-claims.h"
#include "panel/ps-text-pool.h"
#include "panel/video/ps-refresh.h"

#include <string.h>

#define TIMING_PATH "base.descriptor1"
#define TEXT_LENGTH 13
#define USUAL_RATE_HZ 60
#define USUAL_GAMMA 2.2

typedef struct
{
  const PsPanel *panel;
  PsGenerated *result;
  PsTextPool *words;
  GError *error; /* the first; nothing is written after it */
} Builder;

static void say (Builder *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

static void
say (Builder *self, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  g_ptr_array_add (self->result->choices, g_strdup_vprintf (format, args));
  va_end (args);
}

static void
put (Builder *self, const char *path, const char *value)
{
  if (self->error == NULL && !ps_edid_set (self->result->edid, path, value, &self->error))
    g_prefix_error (&self->error, "%s: ", path);
}

static void
put_number (Builder *self, const char *path, double value)
{
  put (self, path, ps_text_pool_keep (self->words, ps_number_format (value, 6)));
}

static gboolean
choose_mode (Builder *self, double rate_hz, PsMode *mode)
{
  PsModeBasis basis = isnan (rate_hz) ? ps_panel_get_mode (self->panel, mode) : PS_MODE_BASIS_NONE;

  if (basis == PS_MODE_BASIS_NONE && !ps_panel_find_mode (self->panel, rate_hz, mode, &self->error))
    return FALSE;

  if (basis == PS_MODE_BASIS_CHOSEN)
    say (self, _ ("The timing is the profile’s chosen mode"));
  else if (basis == PS_MODE_BASIS_EDID)
    say (self, _ ("The timing is that of the profile’s own EDID"));
  else
    say (self,
         _ ("The totals and the clock are the nearest to the typical ones that give the frame "
            "rate inside every limit. How the blanking is split is a choice, not a fact of "
            "the datasheet"));
  return TRUE;
}

/* Reads the mode back, since storing it rounds the clock. */
static void
verify_mode (Builder *self, const char *path)
{
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (self->result->edid);
  g_autoptr (PsFindings) findings = ps_findings_new ();
  const PsEdidMode *stored = ps_edid_modes_find (modes, path);
  PsMode *mode = &self->result->mode;

  g_return_if_fail (stored != NULL);
  *mode = stored->mode;
  say (self, _ ("%s: clock %s, totals %d × %d"),
       ps_text_pool_keep (self->words, ps_mode_describe (mode)),
       ps_text_pool_value (self->words, mode->pixel_clock_khz, PS_UNIT_KHZ, 0),
       ps_mode_get_h_total (mode), ps_mode_get_v_total (mode));
  say (self,
       _ ("Front porch, sync and back porch: %d, %d, %d pixels (%s) and %d, %d, %d lines (%s)"),
       mode->h_front_porch, mode->h_sync, mode->h_back_porch,
       mode->h_sync_positive ? "+hsync" : "-hsync", mode->v_front_porch, mode->v_sync,
       mode->v_back_porch, mode->v_sync_positive ? "+vsync" : "-vsync");

  ps_panel_check_mode (self->panel, mode, findings);
  for (guint i = 0; i < findings->len; i++)
    {
      const PsFinding *finding = findings->pdata[i];

      if (finding->severity != PS_SEVERITY_ERROR)
        say (self, "%s", finding->message);
      else if (self->error == NULL)
        g_set_error (&self->error, PS_ERROR, PS_ERROR_REFUSED,
                     _ ("%s. Correct the mode, or ask for a frame rate to have one chosen"),
                     finding->message);
    }
}

/* DisplayID describes the input again, and has room for what the base block cannot say. */
static void
put_edp_lanes (Builder *self)
{
  PsLink link = ps_panel_get_link (self->panel);

  if (link.interface == PS_INTERFACE_EDP)
    put_number (self, "block1.interface.links", link.lanes);
}

/* The base block needs a timing of its own, so a mode that only DisplayID can hold gets a slower
 * one beside it. */
static void
put_large_mode (Builder *self, const PsMode *mode)
{
  PsRefreshRange range;
  PsMode slower;
  g_autofree char *added = NULL;

  if (!ps_panel_find_mode (self->panel, USUAL_RATE_HZ, &slower, NULL)
      || ps_mode_needs_displayid (&slower))
    slower = ps_panel_find_refresh_range (self->panel, &range, NULL) ? range.slowest : *mode;
  if (ps_mode_needs_displayid (&slower))
    {
      g_set_error (&self->error, PS_ERROR, PS_ERROR_REFUSED,
                   _ ("Only DisplayID can hold %s, and the limits allow no slower mode for the "
                      "base block. Widen the limits of clock and frame rate"),
                   ps_text_pool_keep (self->words, ps_mode_describe (mode)));
      return;
    }

  if (!ps_edid_write_mode (self->result->edid, TIMING_PATH, &slower, &self->error)
      || !ps_edid_add_mode (self->result->edid, mode, PS_MODE_PLACE_DISPLAYID, &added,
                            &self->error))
    return;
  verify_mode (self, added);
  put_edp_lanes (self);
  say (self, _ ("Only DisplayID can hold that mode. The base block offers %s"),
       ps_text_pool_keep (self->words, ps_mode_describe (&slower)));
}

static void
put_mode (Builder *self, double rate_hz)
{
  PsMode mode;

  if (!choose_mode (self, rate_hz, &mode))
    return;
  if (ps_mode_needs_displayid (&mode))
    put_large_mode (self, &mode);
  else if (ps_edid_write_mode (self->result->edid, TIMING_PATH, &mode, &self->error))
    verify_mode (self, TIMING_PATH);
}

static void
put_size (Builder *self)
{
  double width_mm = ps_panel_get_number (self->panel, PS_FACT_ACTIVE_WIDTH);
  double height_mm = ps_panel_get_number (self->panel, PS_FACT_ACTIVE_HEIGHT);
  gboolean known = !isnan (width_mm + height_mm);

  put_number (self, "base.width_cm", known ? fmax (round (width_mm / 10), 1) : 0);
  put_number (self, "base.height_cm", known ? fmax (round (height_mm / 10), 1) : 0);
  put_number (self, TIMING_PATH ".width_mm", known ? round (width_mm) : 0);
  put_number (self, TIMING_PATH ".height_mm", known ? round (height_mm) : 0);
  if (!known)
    say (self, _ ("The active area is unknown, so the EDID gives no size"));
}

static void
put_input (Builder *self)
{
  PsLink link = ps_panel_get_link (self->panel);
  guint shown = ps_panel_get_int (self->panel, PS_FACT_BITS_PER_COLOR);
  guint depth = link.bits_per_color > 0 ? link.bits_per_color : shown;

  put (self, "base.input.interface",
       link.interface == PS_INTERFACE_EDP ? "displayport" : "unspecified");
  if (depth >= 6 && depth % 2 == 0)
    put_number (self, "base.input.bits_per_color", depth);
  else
    {
      put (self, "base.input.bits_per_color", "unspecified");
      say (self, _ ("The color depth is left unspecified"));
    }
  if (shown > 0 && depth != shown)
    say (self, _ ("The depth is the link’s %u bits, not the %u that the panel shows"), depth,
         shown);
}

static void
put_colors (Builder *self)
{
  double gamma = ps_panel_get_number (self->panel, PS_FACT_GAMMA);
  double srgb[PS_N_COLOR_FACTS];
  double stored[PS_N_COLOR_FACTS];
  gboolean known = TRUE;

  for (PsFact fact = PS_FACT_RED_X; fact <= PS_FACT_WHITE_Y; fact++)
    known = known && !isnan (ps_panel_get_number (self->panel, fact));

  /* A blank EDID starts with sRGB's. */
  ps_edid_claim_colors (self->result->edid, srgb);
  for (PsFact fact = PS_FACT_RED_X; known && fact <= PS_FACT_WHITE_Y; fact++)
    put_number (self, ps_text_pool_keep (self->words, ps_edid_claim_color_path (fact)),
                ps_panel_get_number (self->panel, fact));
  ps_edid_claim_colors (self->result->edid, stored);

  gboolean is_srgb = TRUE;

  for (guint i = 0; i < PS_N_COLOR_FACTS; i++)
    is_srgb = is_srgb && stored[i] == srgb[i];
  put (self, "base.features.srgb", is_srgb ? "true" : "false");
  if (!known)
    say (self, _ ("Not every typical chromaticity is known, so the colors are sRGB’s"));

  put_number (self, "base.gamma", isnan (gamma) ? USUAL_GAMMA : gamma);
  if (isnan (gamma))
    say (self, _ ("The gamma is unknown, so it is the usual 2.2"));
}

/* Printable ASCII that fits a descriptor. */
static char *
make_name (const char *model)
{
  g_autofree char *ascii = g_str_to_ascii (model, "C");
  GString *name = g_string_new (NULL);

  for (const char *at = g_strstrip (ascii); *at != '\0' && name->len < TEXT_LENGTH; at++)
    g_string_append_c (name, g_ascii_isprint (*at) && *at != '\\' ? *at : '?');
  return g_strchomp (g_string_free (name, FALSE));
}

static void
put_name (Builder *self)
{
  const char *model = ps_panel_get_text (self->panel, PS_FACT_MODEL);
  g_autofree char *name = make_name (model != NULL ? model : "");
  const char *text = *name != '\0' ? name : "Panel";
  g_autofree char *section = NULL;

  if (self->error == NULL
      && ps_edid_add (self->result->edid, "base", "name", &section, &self->error))
    put (self, ps_text_pool_keep (self->words, g_strconcat (section, ".text", NULL)), text);
  if (model == NULL)
    say (self, _ ("The model is unknown, so the name is “%s”"), text);
  else if (!g_str_equal (text, model))
    say (self, _ ("The name is “%s”: an EDID has room for 13 ASCII characters"), text);
}

static void
put_identity (Builder *self)
{
  const char *vendor = ps_panel_get_text (self->panel, PS_FACT_VENDOR_ID);
  g_autoptr (GDateTime) now = g_date_time_new_now_utc ();
  int year = ps_panel_get_int (self->panel, PS_FACT_YEAR);
  PsEdidIdentity identity;

  if (vendor != NULL)
    put (self, "base.manufacturer", vendor);
  put_number (self, "base.product_code", ps_panel_get_int (self->panel, PS_FACT_PRODUCT_CODE));
  put_number (self, "base.year", year > 0 ? year : g_date_time_get_year (now));
  ps_edid_get_identity (self->result->edid, &identity);

  if (vendor == NULL)
    say (self, _ ("The vendor ID is unknown, so it is “%s”"), identity.manufacturer);
  if (!ps_panel_has (self->panel, PS_FACT_PRODUCT_CODE))
    say (self, _ ("The product code is unknown, so it is 0"));
  if (year == 0)
    say (self, _ ("The year is unknown, so it is this one"));
  put_name (self);
}

/* The profile's own mode or year may break a rule of EDID. */
static void
verify_conformance (Builder *self)
{
  g_autoptr (PsFindings) findings = ps_findings_new ();

  ps_edid_check (self->result->edid, findings);
  for (guint i = 0; i < findings->len && self->error == NULL; i++)
    {
      const PsFinding *finding = findings->pdata[i];

      if (finding->severity == PS_SEVERITY_ERROR)
        g_set_error (&self->error, PS_ERROR, PS_ERROR_REFUSED, _ ("The EDID would be faulty: %s"),
                     finding->message);
      else if (finding->nonconforming)
        say (self, _ ("The EDID does not conform: %s"), finding->message);
    }
}

PsGenerated *
ps_panel_generate_edid (const PsPanel *self, double rate_hz, GError **error)
{
  g_autoptr (PsGenerated) result = g_new0 (PsGenerated, 1);
  g_autoptr (PsTextPool) words = ps_text_pool_new ();
  Builder builder = { self, result, words, NULL };

  result->edid = ps_edid_new_blank ();
  result->choices = g_ptr_array_new_with_free_func (g_free);

  /* An added DisplayID block copies what the base block says, so the mode comes last. */
  put_identity (&builder);
  put_size (&builder);
  put_input (&builder);
  put_colors (&builder);

  g_autoptr (GPtrArray) others = g_steal_pointer (&result->choices);

  result->choices = g_ptr_array_new_with_free_func (g_free);
  if (builder.error == NULL)
    put_mode (&builder, rate_hz);
  g_ptr_array_extend_and_steal (result->choices, g_steal_pointer (&others));
  verify_conformance (&builder);

  if (builder.error == NULL)
    return g_steal_pointer (&result);
  g_propagate_error (error, builder.error);
  return NULL;
}

void
ps_generated_apply (const PsGenerated *self, PsPanel *panel)
{
  PsMode followed;

  ps_panel_set_edid (panel, self->edid);
  if (ps_panel_get_mode (panel, &followed) != PS_MODE_BASIS_NONE
      && ps_mode_equal_when_stored (&followed, &self->mode))
    return;

  /* A mode in DisplayID has to be chosen, or the profile would follow the slower one beside it. */
  ps_panel_set_mode (panel, NULL, NULL);
  ps_panel_get_mode (panel, &followed);
  if (!ps_mode_equal (&followed, &self->mode))
    ps_panel_set_mode (panel, &self->mode, NULL);
}

void
ps_generated_free (PsGenerated *self)
{
  g_clear_pointer (&self->edid, ps_edid_free);
  g_clear_pointer (&self->choices, g_ptr_array_unref);
  g_free (self);
}
