/* Which edges an interval spans is usually only in a figure. These are the cases where the text
 * says it too. */
#include "datasheet/parts/ps-printed-interval.h"

#include <string.h>

#define LED "LED|back-? ?light|\\bBLU?\\b|V_?BL"

typedef struct
{
  const char *from;
  const char *to;
} Span;

/* In the order in which they come on. The last that matches a phrase is the one that it means. */
static const struct
{
  const char *pattern;
  guint rank;
  const char *on;
  const char *off;
} subjects[] = {
  { "V_?(DD|CC|LCD|IN)|power|supply", 0, PS_EDGE_VDD_RISE_END, PS_EDGE_VDD_FALL_START },
  { "video|signal|data|LVDS|MIPI|interface", 4, PS_EDGE_VIDEO_ON, PS_EDGE_VIDEO_OFF },
  { LED "|lamp", 8, PS_EDGE_BACKLIGHT_ON, PS_EDGE_BACKLIGHT_OFF },
  { "(" LED ").{0,3}(power|supply|V_?(CC|DD))|V_?(LED|BL)\\b", 6, PS_EDGE_VLED_RISE_END,
    PS_EDGE_VLED_FALL_START },
  { "PWM|dimming", 7, PS_EDGE_PWM_ON, PS_EDGE_PWM_OFF },
  { "HPD|hot plug", 2, PS_EDGE_HPD_ON },
  { "training", 3, PS_EDGE_VIDEO_TRAINING },
  { "black video", 1, PS_EDGE_DISPLAY_BLACK },
  { "on display|on the screen", 5, PS_EDGE_DISPLAY_PICTURE },
};

static const struct
{
  const char *pattern;
  Span span;
} phrases[] = {
  { "(" LED ").*ris(e|ing) time", { PS_EDGE_VLED_RISE_START, PS_EDGE_VLED_RISE_END } },
  { "(" LED ").*fall(ing)? time", { PS_EDGE_VLED_FALL_START, PS_EDGE_VLED_FALL_END } },
  { "(power|V_?(DD|CC|IN)|supply).*(ris(e|ing) time|slew|ramp.?up)",
    { PS_EDGE_VDD_RISE_START, PS_EDGE_VDD_RISE_END } },
  { "(power|V_?(DD|CC|IN)|supply).*fall(ing)? time",
    { PS_EDGE_VDD_FALL_START, PS_EDGE_VDD_FALL_END } },
  { "^(?!.*(" LED "| to )).*((power|V_?(DD|CC)).?off (time|period)|power cycle|restart)",
    { PS_EDGE_VDD_FALL_END, PS_EDGE_VDD_RESTART } },
  { "training duration", { PS_EDGE_VIDEO_TRAINING, PS_EDGE_VIDEO_IDLE } },
  { "^link idle", { PS_EDGE_VIDEO_IDLE, PS_EDGE_VIDEO_ON } },
};

static int
find_subject (const char *phrase)
{
  int subject = (int) G_N_ELEMENTS (subjects) - 1;

  while (subject >= 0 && !ps_sheet_matches (subjects[subject].pattern, phrase))
    subject--;
  return subject;
}

static Span
read_words (const char *words)
{
  static const char off[] = "\\boff\\b|disabl|\\bend\\b|fall|invalid|down\\b|stop|\\blow\\b";
  static const char on[] = "\\bon\\b(?! display)|ris(e|ing)|\\bup\\b|start|\\bhigh\\b";
  g_autoptr (GMatchInfo) match = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (phrases); i++)
    if (ps_sheet_matches (phrases[i].pattern, words))
      return phrases[i].span;
  if (!g_regex_match (ps_sheet_get_regex ("^(.+?)\\s(?:to|until)\\s(.+)$"), words, 0, &match))
    return (Span){ 0 };

  g_autofree char *start = g_match_info_fetch (match, 1);
  g_autofree char *end = g_match_info_fetch (match, 2);
  int first = find_subject (start);
  int second = find_subject (end);

  if (first < 0 || second < 0)
    return (Span){ 0 };
  if (first == second)
    return subjects[first].rank == 0 && ps_sheet_matches (off, start) && ps_sheet_matches (on, end)
               ? (Span){ PS_EDGE_VDD_FALL_END, PS_EDGE_VDD_RESTART }
               : (Span){ 0 };

  /* What came on last goes off first. Words that say otherwise describe a sequence of another
   * shape, which is left to the user. */
  gboolean going_off = subjects[first].rank > subjects[second].rank;

  if (ps_sheet_matches (going_off ? on : off, words))
    return (Span){ 0 };
  if (going_off)
    return subjects[first].off != NULL && subjects[second].off != NULL
               ? (Span){ subjects[first].off, subjects[second].off }
               : (Span){ 0 };
  return (Span){ subjects[first].on, subjects[second].on };
}

/* What a row's limits must look like for it to play a part. */
typedef enum
{
  SHAPE_END,
  SHAPE_RAMP,    /* 0.5 to 10 ms */
  SHAPE_FALL,    /* short, or hardly limited */
  SHAPE_BOUNDED, /* 0 to 50 ms */
  SHAPE_SETTLE,  /* at least 200 ms */
  SHAPE_OPEN,    /* no maximum */
  SHAPE_GAP,     /* at least a few ms */
  SHAPE_OFF,     /* at least 500 ms */
} Shape;

typedef struct
{
  Shape shape;
  Span span;
} Step;

#define VDD_RISE                                                                                   \
  {                                                                                                \
    SHAPE_RAMP, { PS_EDGE_VDD_RISE_START, PS_EDGE_VDD_RISE_END }                                   \
  }
#define VDD_TO_VIDEO                                                                               \
  {                                                                                                \
    SHAPE_BOUNDED, { PS_EDGE_VDD_RISE_END, PS_EDGE_VIDEO_ON }                                      \
  }
#define VIDEO_TO_LIGHT(shape)                                                                      \
  {                                                                                                \
    shape, { PS_EDGE_VIDEO_ON, PS_EDGE_BACKLIGHT_ON }                                              \
  }
#define LIGHT_TO_VIDEO(shape)                                                                      \
  {                                                                                                \
    shape, { PS_EDGE_BACKLIGHT_OFF, PS_EDGE_VIDEO_OFF }                                            \
  }
#define VIDEO_TO_VDD(shape)                                                                        \
  {                                                                                                \
    shape, { PS_EDGE_VIDEO_OFF, PS_EDGE_VDD_FALL_START }                                           \
  }
#define VDD_FALL                                                                                   \
  {                                                                                                \
    SHAPE_FALL, { PS_EDGE_VDD_FALL_START, PS_EDGE_VDD_FALL_END }                                   \
  }
#define VDD_OFF                                                                                    \
  {                                                                                                \
    SHAPE_OFF, { PS_EDGE_VDD_FALL_END, PS_EDGE_VDD_RESTART }                                       \
  }
#define LED_RISE                                                                                   \
  {                                                                                                \
    SHAPE_FALL, { PS_EDGE_VLED_RISE_START, PS_EDGE_VLED_RISE_END }                                 \
  }
#define LED_FALL                                                                                   \
  {                                                                                                \
    SHAPE_FALL, { PS_EDGE_VLED_FALL_START, PS_EDGE_VLED_FALL_END }                                 \
  }
#define LED_GAPS                                                                                   \
  { SHAPE_GAP, { PS_EDGE_VLED_RISE_END, PS_EDGE_PWM_ON } },                                        \
      { SHAPE_GAP, { PS_EDGE_PWM_ON, PS_EDGE_BACKLIGHT_ON } },                                     \
      { SHAPE_GAP, { PS_EDGE_BACKLIGHT_OFF, PS_EDGE_PWM_OFF } },                                   \
  {                                                                                                \
    SHAPE_GAP, { PS_EDGE_PWM_OFF, PS_EDGE_VLED_FALL_START }                                        \
  }

#define MAX_STEPS 13

/* The orders in which tables usually list their intervals, the longer of two alike first. */
static const struct
{
  gboolean edp;
  Step logic[MAX_STEPS];
  Step led[MAX_STEPS]; /* may follow */
} numberings[] = {
  { FALSE,
    { VDD_RISE, VDD_TO_VIDEO, VIDEO_TO_LIGHT (SHAPE_SETTLE), LIGHT_TO_VIDEO (SHAPE_OPEN),
      VIDEO_TO_VDD (SHAPE_GAP), VDD_FALL, VDD_OFF },
    { LED_GAPS, LED_RISE } },
  { FALSE,
    { VDD_RISE, VDD_TO_VIDEO, VIDEO_TO_LIGHT (SHAPE_SETTLE), LIGHT_TO_VIDEO (SHAPE_SETTLE),
      VIDEO_TO_VDD (SHAPE_GAP), VDD_OFF } },
  { FALSE,
    { VDD_RISE, VDD_TO_VIDEO, VIDEO_TO_VDD (SHAPE_BOUNDED), VDD_OFF, VIDEO_TO_LIGHT (SHAPE_SETTLE),
      LIGHT_TO_VIDEO (SHAPE_SETTLE), VDD_FALL } },
  { FALSE,
    { VDD_RISE, VDD_TO_VIDEO, VIDEO_TO_VDD (SHAPE_BOUNDED), VDD_OFF, VIDEO_TO_LIGHT (SHAPE_SETTLE),
      LIGHT_TO_VIDEO (SHAPE_SETTLE) } },
  { TRUE,
    { VDD_RISE,
      { SHAPE_BOUNDED, { PS_EDGE_VDD_RISE_END, PS_EDGE_DISPLAY_BLACK } },
      { SHAPE_BOUNDED, { PS_EDGE_VDD_RISE_END, PS_EDGE_HPD_ON } },
      { SHAPE_OPEN, { PS_EDGE_HPD_ON, PS_EDGE_VIDEO_TRAINING } },
      { SHAPE_OPEN, { PS_EDGE_VIDEO_TRAINING, PS_EDGE_VIDEO_IDLE } },
      { SHAPE_OPEN, { PS_EDGE_VIDEO_IDLE, PS_EDGE_VIDEO_ON } },
      { SHAPE_BOUNDED, { PS_EDGE_VIDEO_ON, PS_EDGE_DISPLAY_PICTURE } },
      VIDEO_TO_LIGHT (SHAPE_OPEN),
      LIGHT_TO_VIDEO (SHAPE_OPEN),
      VIDEO_TO_VDD (SHAPE_BOUNDED),
      VDD_FALL,
      VDD_OFF },
    { { SHAPE_RAMP, { PS_EDGE_VLED_RISE_START, PS_EDGE_VLED_RISE_END } }, LED_GAPS, LED_FALL } },
};

static gboolean
has_shape (PsLimits limits, Shape shape)
{
  switch (shape)
    {
    case SHAPE_RAMP:
      return limits.min > 0 && limits.min <= 1 && limits.max >= 5 && limits.max <= 50;
    case SHAPE_FALL:
      return !(limits.min > 3) && !(limits.max > 200);
    case SHAPE_BOUNDED:
      return !(limits.min > 50) && limits.max >= 15 && limits.max <= 1000;
    case SHAPE_SETTLE:
      return limits.min >= 90 && isnan (limits.max);
    case SHAPE_OPEN:
      return isnan (limits.max);
    case SHAPE_GAP:
      return !(limits.min > 50);
    case SHAPE_OFF:
      return limits.min >= 150 && isnan (limits.max);
    case SHAPE_END:
      break;
    }
  return FALSE;
}

/* The number of steps, if the rows fit them all and their words say nothing else. */
static guint
fit (const PsIntervalRow *rows, guint count, const Step *steps)
{
  guint i = 0;

  for (; steps[i].shape != SHAPE_END; i++)
    if (i == count || rows[i].value.trust == PS_TRUST_LEFT_EMPTY || rows[i].starred
        || rows[i].is_label || !has_shape (rows[i].value.limits, steps[i].shape)
        || (rows[i].from != NULL
            && (!g_str_equal (rows[i].from, steps[i].span.from)
                || !g_str_equal (rows[i].to, steps[i].span.to))))
      return 0;
  return i;
}

static gboolean
is_taken (const PsIntervalRow *rows, guint count, Span span)
{
  for (guint i = 0; i < count; i++)
    if (rows[i].from != NULL && g_str_equal (rows[i].from, span.from)
        && g_str_equal (rows[i].to, span.to))
      return TRUE;
  return FALSE;
}

static void
apply (PsIntervalRow *rows, guint count, guint first, const Step *steps, gboolean guessed)
{
  for (guint i = 0; steps[i].shape != SHAPE_END; i++)
    if (rows[first + i].from == NULL && !is_taken (rows, count, steps[i].span))
      {
        rows[first + i].from = steps[i].span.from;
        rows[first + i].to = steps[i].span.to;
        rows[first + i].guessed = guessed;
      }
}

void
ps_interval_rows_attach (PsIntervalRow *rows, guint count, gboolean is_edp)
{
  for (guint i = 0; i < count; i++)
    {
      Span span = read_words (rows[i].words);

      if (span.from != NULL && !is_taken (rows, count, span))
        {
          rows[i].from = span.from;
          rows[i].to = span.to;
          rows[i].by_words = TRUE;
        }
    }

  for (guint i = 0; i < G_N_ELEMENTS (numberings); i++)
    {
      guint fitted = numberings[i].edp && !is_edp ? 0 : fit (rows, count, numberings[i].logic);

      if (fitted == 0)
        continue;
      /* An eDP sheet with an LVDS table may time its second interval to HPD. */
      apply (rows, count, 0, numberings[i].logic, is_edp && !numberings[i].edp);

      guint led = fit (rows + fitted, count - fitted, numberings[i].led);

      /* A ramp is what tells the rows of the backlight from any others. */
      if (led > 0 && (numberings[i].edp || rows[fitted + led - 1].value.limits.min == 0.5))
        apply (rows, count, fitted, numberings[i].led, TRUE);
      return;
    }
}
