/* A power sequence: signals, their named edges, and limits between any two edges.
 *
 * The engineer chooses the values of intervals. Edge times follow from those, and every interval's
 * value_ms is then read back from its edges, so no two figures can disagree. Read the structures
 * freely; change them through ps-sequence-edit.h, or call ps_sequence_update afterwards.
 * Whatever is unknown is NAN or NULL. */
#pragma once

#include "core/ps-json.h"
#include "core/ps-limits.h"
#include "sequence/ps-probe.h"

#define PS_MAX_SEQUENCES 16
#define PS_SEQUENCE_MAX_SIGNALS 32
#define PS_SEQUENCE_MAX_EDGES 256
#define PS_SEQUENCE_MAX_INTERVALS 256
#define PS_SEQUENCE_MAX_MS 3600000.0
#define PS_SEQUENCE_MAX_PWM_PERIODS 1000
/* Times are kept to a nanosecond. */
#define PS_SEQUENCE_DECIMALS 6

#define PS_SEQUENCE_PATH_PREFIX "sequence."

#define PS_SIGNAL_VDD "vdd"
#define PS_SIGNAL_RESET "reset"
#define PS_SIGNAL_COMMANDS "commands"
#define PS_SIGNAL_HPD "hpd"
#define PS_SIGNAL_AUX "aux"
#define PS_SIGNAL_VIDEO "video"
#define PS_SIGNAL_DISPLAY "display"
#define PS_SIGNAL_VLED "vled"
#define PS_SIGNAL_PWM "pwm"
#define PS_SIGNAL_BACKLIGHT "backlight_enable"

/* An edge's id is "SIGNAL.NAME". These mean the same in every sequence that has them. */
#define PS_EDGE_VDD_RISE_START "vdd.rise_start"
#define PS_EDGE_VDD_RISE_END "vdd.rise_end"
#define PS_EDGE_VDD_FALL_START "vdd.fall_start"
#define PS_EDGE_VDD_FALL_END "vdd.fall_end"
#define PS_EDGE_VDD_RESTART "vdd.restart"
#define PS_EDGE_COMMANDS_INIT "commands.init"
#define PS_EDGE_COMMANDS_SLEEP_OUT "commands.sleep_out"
#define PS_EDGE_COMMANDS_DISPLAY_ON "commands.display_on"
#define PS_EDGE_COMMANDS_INIT_END "commands.init_end"
#define PS_EDGE_COMMANDS_EXIT "commands.exit"
#define PS_EDGE_COMMANDS_DISPLAY_OFF "commands.display_off"
#define PS_EDGE_COMMANDS_SLEEP_IN "commands.sleep_in"
#define PS_EDGE_COMMANDS_EXIT_END "commands.exit_end"
#define PS_EDGE_HPD_ON "hpd.on"
#define PS_EDGE_AUX_ON "aux.on"
#define PS_EDGE_AUX_OFF "aux.off"
#define PS_EDGE_VIDEO_TRAINING "video.training" /* eDP: the link wakes, so its kind is ON */
#define PS_EDGE_VIDEO_IDLE "video.idle"
#define PS_EDGE_VIDEO_ON "video.on" /* valid video; on eDP its kind is MARK */
#define PS_EDGE_VIDEO_OFF "video.off"
#define PS_EDGE_DISPLAY_BLACK "display.black"
#define PS_EDGE_DISPLAY_PICTURE "display.picture"
#define PS_EDGE_VLED_RISE_START "vled.rise_start"
#define PS_EDGE_VLED_RISE_END "vled.rise_end"
#define PS_EDGE_VLED_FALL_START "vled.fall_start"
#define PS_EDGE_VLED_FALL_END "vled.fall_end"
#define PS_EDGE_PWM_ON "pwm.on"
#define PS_EDGE_PWM_OFF "pwm.off"
#define PS_EDGE_BACKLIGHT_ON "backlight_enable.on"
#define PS_EDGE_BACKLIGHT_OFF "backlight_enable.off"

typedef enum
{
  PS_SIGNAL_KIND_SUPPLY, /* ramps */
  PS_SIGNAL_KIND_LOGIC,  /* high while on */
  PS_SIGNAL_KIND_PWM,    /* toggles while on */
  PS_SIGNAL_KIND_DATA,   /* a link that carries traffic while on */
  PS_SIGNAL_KIND_STATE,  /* inside the panel, where no probe reaches */
} PsSignalKind;

/* What a logic line does to the panel. */
typedef enum
{
  PS_CONTROL_NONE,
  PS_CONTROL_RESET,
  PS_CONTROL_STANDBY,
  PS_CONTROL_ENABLE,
  PS_CONTROL_OTHER,
} PsControl;

/* What a probe would see at an edge. */
typedef enum
{
  PS_EDGE_KIND_ON,
  PS_EDGE_KIND_OFF,
  PS_EDGE_KIND_MARK,          /* nothing: only the meaning of the signal changes */
  PS_EDGE_KIND_RISE_START,    /* 10 %, rising */
  PS_EDGE_KIND_RISE_END,      /* 90 %, rising */
  PS_EDGE_KIND_FALL_START,    /* 90 %, falling */
  PS_EDGE_KIND_FALL_END,      /* 10 %, falling */
  PS_EDGE_KIND_RESTART,       /* the RISE_START of the next power cycle */
  PS_EDGE_KIND_STEP_UP_START, /* a supply that is on moves to a higher voltage, and back */
  PS_EDGE_KIND_STEP_UP_END,
  PS_EDGE_KIND_STEP_DOWN_START,
  PS_EDGE_KIND_STEP_DOWN_END,
} PsEdgeKind;

typedef enum
{
  PS_OWNER_SOURCE,
  PS_OWNER_PANEL, /* the source cannot choose it, and must allow for its maximum */
} PsOwner;

/* How sure we are that an interval spans these edges. */
typedef enum
{
  PS_CONFIDENCE_STATED,       /* by the datasheet, or by the user */
  PS_CONFIDENCE_CORROBORATED, /* by a sibling panel's datasheet or a host's */
  PS_CONFIDENCE_INFERRED,     /* from the limits and notes */
  PS_CONFIDENCE_GUESSED,      /* inferred, and another reading fits too */
} PsConfidence;

typedef enum
{
  PS_STATUS_OK,
  PS_STATUS_VIOLATED,
  PS_STATUS_UNDECIDED,
  PS_STATUS_UNMEASURED,
} PsStatus;

extern const PsChoice ps_signal_kind_choices[];
extern const PsChoice ps_control_choices[];
extern const PsChoice ps_edge_kind_choices[];
extern const PsChoice ps_owner_choices[];
extern const PsChoice ps_confidence_choices[];
extern const PsChoice ps_status_choices[];

typedef struct PsSignal PsSignal;

typedef struct
{
  char *id;
  PsSignal *signal;
  PsEdgeKind kind;
  char *state; /* what the signal does from here on, such as "Training" */

  /* Places the edge when no chosen interval does: delay_ms after the edge with this id. */
  char *after;
  double delay_ms;
  /* The waits of the panel's commands give the delay, which then counts before any interval. */
  gboolean held;
  double waits_ms; /* the delay as they last gave it; a delay that differs has been edited */

  double time_ms; /* computed; 0 is VDD's first edge, or else the first edge of all */
  JsonObject *unknown;
} PsEdge;

struct PsSignal
{
  char *id;
  char *label;
  PsSignalKind kind;
  PsOwner owner;
  gboolean starts_on;
  gboolean independent; /* may be driven while VDD is off */
  gboolean negative;    /* a supply below ground: it "rises" away from zero */
  gboolean unplaced;   /* a supply that may not be the panel's; its profile decides, not the file */
  PsControl control;   /* a new logic signal whose id is "reset" is an active-low reset */
  gboolean active_low; /* of a control pin; its ON edges are high on the wire all the same */
  GPtrArray *edges;    /* PsEdge, in the order in which they must happen */
  JsonObject *unknown;
};

typedef struct
{
  char *name; /* "T4": only a label */
  char *from; /* edge ids; both NULL while it is not attached */
  char *to;

  PsLimits required_ms;    /* judge by ps_sequence_get_limits, which adds min_pwm_periods */
  PsLimits recommended_ms; /* missing these is a warning */
  PsLimits doubtful_ms;    /* printed, but probably a misprint: shown, and not enforced */
  double min_pwm_periods;
  PsOwner owner;
  PsConfidence confidence;
  char *note;

  double chosen_ms; /* NAN where the value follows from other intervals */
  double value_ms;  /* computed; NAN only if it is neither attached nor chosen */
  JsonObject *unknown;
} PsInterval;

typedef struct
{
  char *id; /* a panel's first sequence is its normal one, "power" */
  char *title;
  char *note;
  double pwm_frequency_hz; /* for the limits that count PWM periods */
  GPtrArray *signals;      /* PsSignal, from the top of the diagram */
  GPtrArray *intervals;    /* PsInterval */
  PsProbes *probes;        /* how the last capture was mapped; some may name no signal by now */
  JsonObject *unknown;
} PsSequence;

/* An array of PsSequence that owns its elements. */
typedef GPtrArray PsSequences;

PsSequence *ps_sequence_new (const char *id, const char *title);
PsSequence *ps_sequence_copy (const PsSequence *self);
void ps_sequence_free (PsSequence *self);
PsSequences *ps_sequences_new (void);
PsSequences *ps_sequences_copy (const PsSequences *self);
PsSequence *ps_sequences_find (const PsSequences *self, const char *id);

/* For readers and templates: these append without checking or updating. */
PsSignal *ps_sequence_append_signal (PsSequence *self, const char *id, const char *label,
                                     PsSignalKind kind);
PsEdge *ps_signal_append_edge (PsSignal *self, const char *name, PsEdgeKind kind);
PsInterval *ps_sequence_append_interval (PsSequence *self, const char *name, const char *from,
                                         const char *to);
/* Computes every time_ms and value_ms. */
void ps_sequence_update (PsSequence *self);

/* Each gives NULL if there is none. Interval names match in any letter case, and "led_t1" finds
 * "LED T1". */
PsSignal *ps_sequence_find_signal (const PsSequence *self, const char *id);
PsEdge *ps_sequence_find_edge (const PsSequence *self, const char *id);
PsInterval *ps_sequence_find_interval (const PsSequence *self, const char *name);
PsInterval *ps_sequence_find_between (const PsSequence *self, const char *from, const char *to);
/* Every PsEdge, signal by signal. The array borrows them. */
GPtrArray *ps_sequence_list_edges (const PsSequence *self);

/* The planned time from one edge to another, neighbours or not; NAN if either is missing. */
double ps_sequence_get_span_ms (const PsSequence *self, const char *from, const char *to);
/* The edge that lights the backlight: its enable, or failing that its PWM or its supply. */
PsEdge *ps_sequence_find_light_edge (const PsSequence *self, gboolean on);
/* From the first rail starting to rise until the backlight is enabled. */
double ps_sequence_get_first_light_ms (const PsSequence *self);
/* Whether it has a PWM frequency, or a limit that needs one. */
gboolean ps_sequence_uses_pwm_frequency (const PsSequence *self);
/* The required limits, at the sequence's PWM frequency. */
PsLimits ps_sequence_get_limits (const PsSequence *self, const PsInterval *interval);
/* The same with a minimum of 0 where there is none: the edges must still come in their order. */
PsLimits ps_sequence_get_allowed (const PsSequence *self, const PsInterval *interval);
/* The plan's status: UNMEASURED without a value, UNDECIDED without a PWM frequency that it needs.
 */
PsStatus ps_sequence_get_status (const PsSequence *self, const PsInterval *interval);
/* The distance from @value_ms to the nearer limit: negative outside, NAN without limits. */
double ps_time_get_margin_ms (PsLimits limits_ms, double value_ms);
double ps_sequence_get_margin_ms (const PsSequence *self, const PsInterval *interval,
                                  double value_ms);

/* The part of the id after the signal's. */
const char *ps_edge_get_name (const PsEdge *self);
/* For people: "90 % rising", or for a control pin "high". */
const char *ps_signal_get_edge_label (const PsSignal *self, PsEdgeKind kind);
/* For people: "VDD 90 % rising". */
char *ps_edge_describe (const PsEdge *self);
/* For people: "VDD 90 % rising → Video on". */
char *ps_sequence_describe_interval (const PsSequence *self, const PsInterval *interval);
/* For people: "≥ 0 ms, best ≥ 200 ms". */
char *ps_sequence_describe_limits (const PsSequence *self, const PsInterval *interval);
/* The interval's name as it appears in paths: "led_t1". */
char *ps_interval_make_key (const char *name);
/* "sequence.power" and "sequence.power.t12": the path of findings, and the section of fields. */
char *ps_sequence_get_path (const PsSequence *self);
char *ps_sequence_get_interval_path (const PsSequence *self, const PsInterval *interval);
/* Whether it spans one ramp of one supply. */
gboolean ps_sequence_is_ramp (const PsSequence *self, const PsInterval *interval);
/* Whether a supply's ramp starts at this edge, and ends at its next one. */
gboolean ps_edge_starts_ramp (const PsEdge *self);
/* Whether it is a supply that moves between two voltages while it is on. */
gboolean ps_signal_has_steps (const PsSignal *self);
gboolean ps_interval_is_inferred (const PsInterval *self);
/* The translated label of @code in one of the lists of choices above. */
const char *ps_sequence_choice_label (const PsChoice *choices, guint code);
const char *ps_status_get_id (PsStatus status);
const char *ps_status_get_label (PsStatus status);
double ps_sequence_round_ms (double time_ms);
/* For people: "0.5 ms". */
char *ps_sequence_format_ms (double time_ms);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsSequence, ps_sequence_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsSequences, g_ptr_array_unref)
