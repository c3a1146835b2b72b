/* Which signal a channel shows, to judge by its name. */
#include "capture/measure/ps-channel-map.h"

#include "sequence/ps-lane.h"
#include "sequence/ps-power-signals.h"

#define SCORE_OWN_NAME 100

/* What schematics call these nets. A pattern sees the name in lower case, with one underscore
 * between words. The first pattern that matches decides, so "BL_PWM" is no backlight enable. */
#define WORD(words) "(^|_)(" words ")(_|$)"
#define LAMP "bl|blk|bkl|bklt|blu|backlight|led|lamp"
#define ENABLE "en|ena|enab|enable|on|ctl|ctrl"
#define RAIL "vdd|vcc|vccs|avdd|dvdd|pwr|power|supply"
#define BOTH(one, other) "^(?=.*" WORD (one) ")(?=.*" WORD (other) ")"

static const struct
{
  const char *pattern;
  const char *signal; /* NULL for a net that only looks like one of ours */
  int score;
} nets[] = {
  { WORD ("scl|sda|ddc|edid|gnd|trigger|touch|tp|rst|reset"), NULL },
  { WORD ("fault|flt|pg|pgood|good|(?<!on_)off|dis|disable"), NULL },
  { "pwm|" WORD ("dim|dimming|adj|brightness"), PS_SIGNAL_PWM, 50 },
  { "hpd|hot_?plug", PS_SIGNAL_HPD, 50 },
  { WORD ("aux(ch)?[pn]?"), PS_SIGNAL_AUX, 50 },
  /* Neither the current of a rail nor its switch is the rail. */
  { WORD ("current|curr") "|^i_", NULL },
  { WORD ("(lcd|panel)?(" RAIL "|vled|3v3)_?(" ENABLE ")|en_?(vdd|vcc|vled)"), NULL },
  { BOTH ("(lcd|panel|l)?(" RAIL ")|vled|vlcd", "(pwr)?(" ENABLE ")"), NULL },
  { WORD ("(" LAMP ")_?(" ENABLE ")|(en|ena|enable)_?(" LAMP ")"), PS_SIGNAL_BACKLIGHT, 50 },
  { WORD ("v_?(" LAMP ")|(" LAMP ")_?(" RAIL "|vin|v|\\d+v)"), PS_SIGNAL_VLED, 50 },
  { BOTH ("vdd|vcc|vin", LAMP), PS_SIGNAL_VLED, 50 },
  { BOTH (RAIL, LAMP), NULL }, /* PWR_LED may be an indicator */
  { WORD ("(lcd|panel|l)?(vdd|vcc|vccs)\\d*|vlcd|(lcd|panel)_?(" RAIL ")"), PS_SIGNAL_VDD, 50 },
  { WORD ("video|lvds|dsi|mipi|main_?link"), PS_SIGNAL_VIDEO, 50 },
  { WORD ("(p|rx|tx|pix|pixel|dot)?_?(clk|clock)(in)?[pn]?|(ml|lane)_?\\d[pn]?"), PS_SIGNAL_VIDEO,
    30 },
  { WORD ("de|[hv]sync|edp"), PS_SIGNAL_VIDEO, 20 },
  { WORD ("3v3|3_3_?v|v3p3"), PS_SIGNAL_VDD, 20 },
  { WORD ("backlight|bl|bklt"), PS_SIGNAL_BACKLIGHT, 30 },
  { "^(en|enable)$", PS_SIGNAL_BACKLIGHT, 20 },
};

static char *
ps_name_normalize (const char *name)
{
  GString *words = g_string_new (NULL);

  for (const char *at = name; *at != '\0'; at++)
    if (g_ascii_isalnum (*at) || (guchar) *at >= 0x80)
      g_string_append_c (words, g_ascii_tolower (*at));
    else if (words->len > 0 && words->str[words->len - 1] != '_')
      g_string_append_c (words, '_');
  if (g_str_has_suffix (words->str, "_"))
    g_string_truncate (words, words->len - 1);
  return g_string_free (words, FALSE);
}

/* A unit may follow the mark. "#2" only numbers a repeated name. */
static gboolean
ps_name_is_active_low (const char *name)
{
  g_autofree char *words = ps_name_normalize (name);

  return g_regex_match_simple ("^[/~!]|#(?!\\d)", name, G_REGEX_RAW, 0)
         || g_regex_match_simple (WORD ("n") "|_(l|b|bar)(_m?v)?$", words, G_REGEX_RAW, 0);
}

/* "LCD_VGL" is the rail VGL, and "nRST" the reset pin, whose edges are those on the wire. */
static const PsSignal *
ps_name_find_pin_or_rail (const char *words, const PsSequence *sequence)
{
  g_autoptr (GRegex) around =
      g_regex_new ("^(lcd|lcm|tft|panel|disp)_|_m?v$", G_REGEX_RAW, 0, NULL);
  g_autofree char *core = g_regex_replace_literal (around, words, -1, 0, "", 0, NULL);

  if (g_regex_match_simple ("^(n_?|x)?(rst|reset|res)(_?[nbx])?$", core, G_REGEX_RAW, 0))
    return ps_sequence_find_control (sequence, PS_CONTROL_RESET);
  for (guint i = 0; i < sequence->signals->len; i++)
    {
      const PsSignal *signal = sequence->signals->pdata[i];
      g_autofree char *label = ps_name_normalize (signal->label);

      if ((ps_signal_is_rail (signal) || signal->control != PS_CONTROL_NONE) && *core != '\0'
          && g_str_equal (core, label))
        return signal;
    }
  return NULL;
}

/* The signal that a name suggests, and how strongly. */
static const PsSignal *
ps_name_guess_signal (const char *name, const PsSequence *sequence, GPtrArray *patterns, int *score)
{
  g_autofree char *words = ps_name_normalize (name);
  /* An active-low net would be measured upside down, unless the signal is named so too. */
  gboolean active_low = ps_name_is_active_low (name);

  for (guint i = 0; i < sequence->signals->len; i++)
    {
      const PsSignal *signal = sequence->signals->pdata[i];
      g_autofree char *label = ps_name_normalize (signal->label);

      *score = SCORE_OWN_NAME;
      if ((g_str_equal (words, signal->id) && active_low == ps_name_is_active_low (signal->id))
          || (*label != '\0' && g_str_equal (words, label)
              && active_low == ps_name_is_active_low (signal->label)))
        return signal;
    }

  const PsSignal *known = ps_name_find_pin_or_rail (words, sequence);

  *score = 50;
  if (known != NULL && (known->kind != PS_SIGNAL_KIND_SUPPLY || !active_low))
    return known;

  for (guint i = 0; i < G_N_ELEMENTS (nets); i++)
    if (g_regex_match (patterns->pdata[i], words, 0, NULL))
      {
        const PsSignal *signal =
            nets[i].signal != NULL ? ps_sequence_find_signal (sequence, nets[i].signal) : NULL;

        if (signal == NULL || (active_low && signal->kind != PS_SIGNAL_KIND_DATA))
          return NULL;
        *score = nets[i].score - active_low;
        return signal;
      }
  return NULL;
}

typedef struct
{
  const PsChannel *channel;
  int score;
  gboolean tied;
} PsCandidate;

static void
ps_candidate_offer (PsCandidate *self, const PsChannel *channel, int score)
{
  if (score > self->score)
    *self = (PsCandidate){ channel, score, FALSE };
  else if (score == self->score && channel != self->channel)
    self->tied = TRUE;
}

/* A channel named like an edge of the commands, such as "commands.sleep_out" or "SLEEP_OUT", rises
 * where that command is sent. */
static void
ps_channel_map_guess_markers (PsChannelMap *self, const PsSignal *lane, const PsCapture *capture)
{
  for (guint i = 0; i < lane->edges->len; i++)
    for (guint n = 0; n < capture->channels->len; n++)
      {
        const PsEdge *edge = lane->edges->pdata[i];
        const PsChannel *channel = capture->channels->pdata[n];

        if (channel->sample_count > 0
            && (g_ascii_strcasecmp (channel->name, edge->id) == 0
                || g_ascii_strcasecmp (channel->name, ps_edge_get_name (edge)) == 0))
          ps_channel_map_set_guess (self, edge->id, channel->name);
      }
}

void
ps_channel_map_guess_rest (PsChannelMap *self, const PsSequence *sequence, const PsCapture *capture)
{
  g_autoptr (GPtrArray) patterns = g_ptr_array_new_with_free_func ((GDestroyNotify) g_regex_unref);
  g_autofree PsCandidate *best = g_new0 (PsCandidate, sequence->signals->len + 1);

  for (guint i = 0; i < G_N_ELEMENTS (nets); i++)
    g_ptr_array_add (patterns, g_regex_new (nets[i].pattern, G_REGEX_RAW, 0, NULL));

  for (guint i = 0; i < capture->channels->len; i++)
    {
      const PsChannel *channel = capture->channels->pdata[i];

      if (channel->sample_count == 0 || ps_channel_map_find_signal (self, channel->name) != NULL)
        continue;
      for (guint n = 0; n <= channel->aliases->len; n++)
        {
          const char *name = n == 0 ? channel->name : channel->aliases->pdata[n - 1];
          int score = 0;
          guint index = 0;
          const PsSignal *signal = ps_name_guess_signal (name, sequence, patterns, &score);

          if (signal == NULL || signal->kind == PS_SIGNAL_KIND_STATE
              || (signal->kind == PS_SIGNAL_KIND_SUPPLY && channel->current)
              || !g_ptr_array_find (sequence->signals, signal, &index))
            continue;

          /* Of a net recorded both ways, the voltage shows a ramp and the level a clean edge. */
          if (signal->kind == PS_SIGNAL_KIND_SUPPLY && !channel->logic && score >= 50)
            score += SCORE_OWN_NAME;
          ps_candidate_offer (&best[index], channel, 2 * score + channel->logic);
          break;
        }
    }

  for (guint i = 0; i < sequence->signals->len; i++)
    {
      const PsSignal *signal = sequence->signals->pdata[i];

      if (best[i].channel != NULL && !best[i].tied)
        ps_channel_map_set_guess (self, signal->id, best[i].channel->name);
      if (ps_signal_is_lane (signal))
        ps_channel_map_guess_markers (self, signal, capture);
    }
}
