/* The five delays of Intel's panel power sequencer, as coreboot and the VBT hold them. */
#include "board/write/ps-export-delays.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"

/* Thirteen bits of 100 µs; coreboot drops the higher bits without a word. */
#define MAX_DELAY_MS 819
/* Five bits of 100 ms, plus one. */
#define MAX_CYCLE_MS 3000

typedef struct
{
  const char *member;
  const char *old_register;
  const char *vbt_member;
  guint max_ms;
  PsDelay delay;
  double wait_ms;
  double ramp_ms; /* which the sequencer counts as well */
} PsSequencerDelay;

enum
{
  POWER_UP,
  BACKLIGHT_ON,
  BACKLIGHT_OFF,
  POWER_DOWN,
  POWER_CYCLE,
  DELAY_COUNT,
};

static guint
ps_sequencer_delay_get_ms (const PsSequencerDelay *self)
{
  return ps_delay_round_up (self->wait_ms + fmax (self->ramp_ms, 0));
}

static void
ps_coreboot_choose (PsExporter *self, PsSequencerDelay *delays)
{
  gboolean edp = ps_panel_get_interface (self->panel) == PS_INTERFACE_EDP;
  const PsWait waits[DELAY_COUNT] = { edp ? PS_WAIT_VDD_TO_HPD : PS_WAIT_VDD_TO_VIDEO,
                                      PS_WAIT_VIDEO_TO_LIGHT, PS_WAIT_DARK_TO_VIDEO,
                                      PS_WAIT_VIDEO_TO_VDD, PS_WAIT_VDD_OFF };
  PsDelay rise = ps_exporter_get_delay (self, PS_WAIT_VDD_RISE);
  PsDelay fall = ps_exporter_get_delay (self, PS_WAIT_VDD_FALL);

  for (guint i = 0; i < DELAY_COUNT; i++)
    {
      delays[i].delay = ps_exporter_get_delay (self, waits[i]);
      delays[i].wait_ms = ps_exporter_enforce_or_plan (self, &delays[i].delay);
    }

  /* LVDS video must come within a maximum, so there the slowest rise would not be the safe one. */
  delays[POWER_UP].ramp_ms = edp ? ps_exporter_allow (self, &rise) : rise.planned_ms;
  if (edp)
    delays[POWER_UP].wait_ms = delays[POWER_UP].delay.bounds_ms.max;
  delays[POWER_CYCLE].ramp_ms = ps_exporter_allow (self, &fall);
}

static gboolean
ps_coreboot_check (const PsSequencerDelay *delay, GError **error)
{
  guint wait_ms = ps_sequencer_delay_get_ms (delay);

  if (isnan (delay->wait_ms))
    g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                 _ ("coreboot needs %s, and the power sequence has no interval that gives it. Add "
                    "one, or attach the datasheet’s to its edges"),
                 delay->member);
  else if (wait_ms > delay->max_ms)
    g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                 _ ("%s would be %u ms, but the sequencer holds at most %u ms, and coreboot would "
                    "silently shorten it. The board has to provide this wait"),
                 delay->member, wait_ms, delay->max_ms);
  else
    return TRUE;
  return FALSE;
}

static void
ps_coreboot_explain (PsExporter *self, const PsSequencerDelay *delays)
{
  for (guint i = 0; i < DELAY_COUNT; i++)
    {
      const PsSequencerDelay *each = &delays[i];
      g_autofree char *description = ps_delay_describe (&each->delay);
      g_autofree char *ramp =
          g_strdup_printf (", plus %u ms for VDD to %s", ps_delay_round_up (each->ramp_ms),
                           i == POWER_UP ? "rise" : "fall");
      gboolean chosen =
          each->wait_ms != each->delay.advised_ms && each->wait_ms != each->delay.bounds_ms.max;

      ps_exporter_comment (self, 0, "- %s: %s%s%s.", each->member, description,
                           chosen ? "; as planned" : "", each->ramp_ms > 0 ? ramp : "");
    }
}

static void
ps_coreboot_write_register (PsExporter *self, const char *lead, const char *name,
                            const PsSequencerDelay *delays)
{
  double pwm_hz = ps_panel_get_pwm_frequency_hz (self->panel);

  ps_exporter_print (self, "%sregister \"%s\" = \"{\n", lead, name);
  for (guint i = 0; i < DELAY_COUNT; i++)
    ps_exporter_print (self, "%s\t.%s = %u,\n", lead, delays[i].member,
                       ps_sequencer_delay_get_ms (&delays[i]));
  if (!isnan (pwm_hz))
    ps_exporter_print (self, "%s\t.backlight_pwm_hz = %ld,\n", lead, lround (pwm_hz));
  ps_exporter_print (self, "%s}\"\n", lead);
}

gboolean
ps_export_write_coreboot (PsExporter *self, GError **error)
{
  PsInterface interface = ps_panel_get_interface (self->panel);
  PsSequencerDelay delays[DELAY_COUNT] = {
    { "up_delay_ms", "up_delay", "t1_t3", MAX_DELAY_MS },
    { "backlight_on_delay_ms", "backlight_on_delay", "t8", MAX_DELAY_MS },
    { "backlight_off_delay_ms", "backlight_off_delay", "t9", MAX_DELAY_MS },
    { "down_delay_ms", "down_delay", "t10", MAX_DELAY_MS },
    { "cycle_delay_ms", "cycle_delay", "t11_t12", MAX_CYCLE_MS },
  };

  if (interface == PS_INTERFACE_UNKNOWN)
    return ps_exporter_need (self, PS_FACT_INTERFACE, error);
  ps_coreboot_choose (self, delays);
  for (guint i = 0; i < DELAY_COUNT; i++)
    if (!ps_coreboot_check (&delays[i], error))
      return FALSE;

  ps_exporter_begin (self, "panel power delays for coreboot's devicetree.cb");
  if (interface == PS_INTERFACE_DSI)
    ps_exporter_comment (
        self, 0,
        "WARNING: these registers sequence LVDS and eDP panels. They act on this DSI panel only "
        "if the board switches its supply and backlight with the sequencer's pins.");
  ps_exporter_print (self, "\n");
  ps_coreboot_explain (self, delays);
  ps_coreboot_write_register (self, "", "panel_cfg", delays);
  if (isnan (ps_panel_get_pwm_frequency_hz (self->panel)))
    ps_exporter_comment (self, 0, "backlight_pwm_hz is not known.");

  ps_exporter_print (self, "\n");
  ps_exporter_comment (self, 0, "On Apollo Lake it is an array, so use this instead:");
  ps_coreboot_write_register (self, "#", "panel_cfg[0]", delays);

  ps_exporter_print (self, "\n");
  ps_exporter_comment (self, 0,
                       "Older chipsets take these instead, in units of 100 us; the cycle delay in "
                       "steps of 100 ms, plus 1:");
  for (guint i = 0; i < DELAY_COUNT; i++)
    {
      guint wait_ms = ps_sequencer_delay_get_ms (&delays[i]);

      ps_exporter_print (self, "#register \"gpu_panel_power_%s\" = \"%u\"\n",
                         delays[i].old_register,
                         i == POWER_CYCLE ? (wait_ms + 99) / 100 + 1 : wait_ms * 10);
    }

  ps_exporter_print (self, "\n# The VBT's power sequence record, in units of 100 us:\n#");
  for (guint i = 0; i < DELAY_COUNT; i++)
    ps_exporter_print (self, " %s %u%s", delays[i].vbt_member,
                       ps_sequencer_delay_get_ms (&delays[i]) * 10,
                       i + 1 < DELAY_COUNT ? "," : "\n\n");
  ps_exporter_comment_unenforced (self, "The sequencer cannot enforce these:");
  return TRUE;
}
