/* What the original's cable would put on each of the replacement's pins. */
#include "core/ps-i18n.h"
#include "panel/replace/ps-comparer.h"

typedef struct
{
  PsVerdict verdict;
  const char *consequence; /* translated; NULL if it fits */
} Outcome;

#define FITS ((Outcome){ PS_VERDICT_FITS, NULL })

static gboolean
is_open (PsPinRole role)
{
  return role == PS_PIN_NC || role == PS_PIN_RESERVED;
}

static gboolean
is_optional (PsPinRole role)
{
  return role == PS_PIN_SELF_TEST || role == PS_PIN_OTHER_SIGNAL || role == PS_PIN_TEARING
         || role == PS_PIN_SERIAL_OUT || role == PS_PIN_DDC_POWER || role == PS_PIN_DDC_CLOCK
         || role == PS_PIN_DDC_DATA;
}

static gboolean
same_role (PsPinRole a, PsPinRole b)
{
  return a == b || (ps_pin_role_is_ground (a) && ps_pin_role_is_ground (b));
}

/* Whether some pin of the replacement with this role meets the same on the cable. */
static gboolean
is_fed (const PsConnector *cable, const PsConnector *panel, PsPinRole role)
{
  for (guint number = 1; number <= panel->pins->len; number++)
    if (ps_connector_get_pin (panel, number)->role == role
        && same_role (ps_connector_get_pin (cable, number)->role, role))
      return TRUE;
  return FALSE;
}

static Outcome
judge_same (const PsPin *old, const PsPin *new)
{
  gboolean is_data = ps_pin_role_has_lane (old->role) && old->role != PS_PIN_LED_CATHODE;

  if (is_data && (old->lane < 0 || new->lane < 0))
    return (Outcome){ PS_VERDICT_UNKNOWN, _ ("a lane number is missing") };
  if ((is_data && old->lane != new->lane)
      || (ps_pin_role_has_link (old->role) && old->link != new->link))
    return (Outcome){ PS_VERDICT_INCOMPATIBLE, ps_pin_role_has_link (old->role)
                                                   ? _ ("the lanes are in another order")
                                                   : _ ("the bits are in another order") };
  if (old->role == PS_PIN_STRAP)
    return (Outcome){ PS_VERDICT_UNKNOWN, _ ("check that the same level selects the same thing") };
  if ((old->role == PS_PIN_OTHER_SUPPLY || old->role == PS_PIN_OTHER_SIGNAL)
      && (old->name == NULL || g_strcmp0 (old->name, new->name) != 0))
    return (Outcome){ PS_VERDICT_UNKNOWN, _ ("they may be different things") };
  if (old->role == PS_PIN_OTHER_SUPPLY)
    return (Outcome){ PS_VERDICT_UNKNOWN, _ ("a profile holds no voltage for this supply") };
  return FITS;
}

static Outcome
judge_supply (PsPinRole old, PsPinRole new)
{
  if (ps_pin_role_is_ground (new))
    return (Outcome){ PS_VERDICT_DANGEROUS, _ ("the supply is shorted to ground") };
  if (new == PS_PIN_RESERVED)
    return (Outcome){ PS_VERDICT_DANGEROUS, _ ("a supply meets a pin that must stay open") };
  if (!ps_pin_role_is_supply (new))
    return (Outcome){ PS_VERDICT_DANGEROUS, _ ("a supply is put on a signal") };
  if ((old == PS_PIN_VDD && new == PS_PIN_DDC_POWER)
      || (old == PS_PIN_DDC_POWER && new == PS_PIN_VDD))
    return (Outcome){ PS_VERDICT_CHANGES, _ ("the logic and EDID supplies must be one rail") };
  return (Outcome){ PS_VERDICT_DANGEROUS, _ ("it gets the wrong supply") };
}

static Outcome
judge_unconnected (const PsConnector *cable, const PsConnector *panel, PsPinRole new)
{
  if (new == PS_PIN_SELF_TEST || (ps_pin_role_is_ground (new) && is_fed (cable, panel, new)))
    return FITS;
  if (ps_pin_role_is_supply (new) && new != PS_PIN_OTHER_SUPPLY && is_fed (cable, panel, new))
    return (Outcome){ PS_VERDICT_CHANGES, _ ("fewer pins carry the current") };
  return (Outcome){ is_optional (new) ? PS_VERDICT_CHANGES : PS_VERDICT_INCOMPATIBLE,
                    _ ("nothing drives it") };
}

static gboolean
is_logic_output (PsPinRole role)
{
  return role == PS_PIN_PWM || role == PS_PIN_BACKLIGHT_ENABLE || role == PS_PIN_RESET
         || (role >= PS_PIN_RED && role != PS_PIN_SERIAL_OUT && role != PS_PIN_TEARING);
}

static Outcome
judge (const PsComparer *self, const PsConnector *cable, const PsConnector *panel, guint number)
{
  const PsRail *given =
      ps_rails_find_for_pin (self->old_rails, ps_connector_get_pin (cable, number));
  const PsRail *taken =
      ps_rails_find_for_pin (self->new_rails, ps_connector_get_pin (panel, number));
  PsPinRole old = ps_connector_get_pin (cable, number)->role;
  PsPinRole new = ps_connector_get_pin (panel, number)->role;

  if (new == PS_PIN_NC)
    return old == PS_PIN_DDC_CLOCK || old == PS_PIN_DDC_DATA || old == PS_PIN_HPD
                   || old == PS_PIN_PWM || old == PS_PIN_BACKLIGHT_ENABLE
               ? (Outcome){ PS_VERDICT_CHANGES, _ ("the board loses this signal") }
               : FITS;
  if (old == PS_PIN_UNKNOWN || new == PS_PIN_UNKNOWN)
    return (Outcome){ PS_VERDICT_UNKNOWN, _ ("a role is missing") };
  /* The two logic supplies are compared under the voltages. */
  if (given != NULL && taken != NULL && !(ps_rail_is_main (given) && ps_rail_is_main (taken)))
    {
      Outcome outcome = FITS;

      outcome.verdict = ps_judge_rail (given, taken, &outcome.consequence);
      return outcome;
    }
  if (given != NULL && taken != NULL)
    return FITS;
  if (same_role (old, new))
    return judge_same (ps_connector_get_pin (cable, number), ps_connector_get_pin (panel, number));
  if (old == PS_PIN_RESERVED && ps_pin_role_is_supply (new) && is_fed (cable, panel, new))
    return (Outcome){
      PS_VERDICT_DANGEROUS,
      _ ("its supply comes out on a line that the board may use for a signal or ground")
    };
  if (is_open (old))
    return is_open (new) ? FITS : judge_unconnected (cable, panel, new);
  if (ps_pin_role_is_supply (old))
    return judge_supply (old, new);

  /* A panel joins the pins of one rail, so a supply that enters by one leaves by the others. */
  if (ps_pin_role_is_supply (new))
    return (Outcome){ PS_VERDICT_DANGEROUS, ps_pin_role_is_ground (old)
                                                ? _ ("its supply rail is tied to ground")
                                                : _ ("its supply rail is tied to a signal") };
  if (new == PS_PIN_RESERVED)
    return (Outcome){ PS_VERDICT_CHANGES, _ ("it should be left open") };
  if (ps_pin_role_is_ground (old) && new == PS_PIN_LED_CATHODE)
    return (Outcome){ PS_VERDICT_DANGEROUS, _ ("nothing limits the LED current") };
  if (ps_pin_role_is_ground (old))
    return (Outcome){ is_optional (new) ? PS_VERDICT_CHANGES : PS_VERDICT_INCOMPATIBLE,
                      _ ("it is held at ground") };
  /* The differential pairs and DDC limit their own current; a logic output does not. */
  if (ps_pin_role_is_ground (new) && is_logic_output (old))
    return (Outcome){ PS_VERDICT_DANGEROUS, _ ("the board’s output is shorted to ground") };
  if (ps_pin_role_is_ground (new))
    return (Outcome){ PS_VERDICT_INCOMPATIBLE, _ ("the signal is shorted to ground") };
  return (Outcome){ PS_VERDICT_INCOMPATIBLE, _ ("it gets the wrong signal") };
}

static const char *
say_pin (PsComparer *self, const PsPin *pin)
{
  g_autofree char *role = ps_pin_describe_role (pin);

  return ps_text_pool_keep (self->words, pin->name != NULL
                                             ? g_strdup_printf ("%s (%s)", pin->name, role)
                                             : g_strdup (role));
}

/* The connector of @panel that has the same purpose as connector @index of @other, or NULL. */
static const PsConnector *
find_twin (const PsPanel *panel, const PsPanel *other, guint index)
{
  const GPtrArray *theirs = ps_panel_get_connectors (other);
  const GPtrArray *ours = ps_panel_get_connectors (panel);
  PsConnectorKind kind = ((const PsConnector *) theirs->pdata[index])->kind;
  guint earlier = 0;

  for (guint i = 0; i < index; i++)
    earlier += ((const PsConnector *) theirs->pdata[i])->kind == kind;
  for (guint i = 0; i < ours->len; i++)
    if (((const PsConnector *) ours->pdata[i])->kind == kind && earlier-- == 0)
      return ours->pdata[i];
  return NULL;
}

static gboolean
need_pins (PsComparer *self)
{
  for (const PsPanel *const *panel =
           (const PsPanel *const[]){ self->original, self->candidate, NULL };
       *panel != NULL; panel++)
    {
      const GPtrArray *connectors = ps_panel_get_connectors (*panel);
      gboolean listed = connectors->len > 0;

      for (guint i = 0; i < connectors->len; i++)
        listed = listed && ((const PsConnector *) connectors->pdata[i])->pins->len > 0;
      if (!listed)
        {
          ps_comparer_add_unknown (self, *panel, _ ("a connector’s pins"));
          return FALSE;
        }
    }
  return TRUE;
}

static const char *
say_kind (const PsConnector *connector)
{
  return _ (ps_choice_find_code (ps_connector_kind_choices, connector->kind)->label);
}

static gboolean
same_part (const char *a, const char *b)
{
  return a != NULL && b != NULL && g_ascii_strcasecmp (a, b) == 0;
}

static void
compare_parts (PsComparer *self, const PsConnector *old, const PsConnector *new)
{
  if (old->pins->len != new->pins->len)
    ps_comparer_add (self, PS_VERDICT_INCOMPATIBLE, _ ("%s connector: %u pins in place of %u"),
                     say_kind (old), new->pins->len, old->pins->len);
  else if (fabs (old->pitch_mm - new->pitch_mm) > 0.001)
    ps_comparer_add (self, PS_VERDICT_INCOMPATIBLE,
                     _ ("%s connector: a pitch of %s in place of %s"), say_kind (old),
                     ps_text_pool_value (self->words, new->pitch_mm, PS_UNIT_MM, 3),
                     ps_text_pool_value (self->words, old->pitch_mm, PS_UNIT_MM, 3));
  else if (!self->identical && !same_part (old->part, new->part)
           && !same_part (old->mating_part, new->mating_part))
    ps_comparer_add (self, PS_VERDICT_UNKNOWN,
                     _ ("%s connector: both have %u pins, but it is %s in place of %s. Check that "
                        "the plug fits, and at which end pin 1 is"),
                     say_kind (old), old->pins->len,
                     new->part != NULL ? new->part : _ ("an unknown part"),
                     old->part != NULL ? old->part : _ ("an unknown part"));
}

void
ps_compare_connectors (PsComparer *self)
{
  const GPtrArray *olds = ps_panel_get_connectors (self->original);
  const GPtrArray *news = ps_panel_get_connectors (self->candidate);

  if (!need_pins (self))
    return;
  for (guint i = 0; i < olds->len; i++)
    {
      const PsConnector *new = find_twin (self->candidate, self->original, i);

      if (new != NULL)
        compare_parts (self, olds->pdata[i], new);
      else
        ps_comparer_add (self, PS_VERDICT_CHANGES, _ ("%s connector: the replacement has none"),
                         say_kind (olds->pdata[i]));
    }
  for (guint i = 0; i < news->len; i++)
    if (find_twin (self->original, self->candidate, i) == NULL)
      ps_comparer_add (self, PS_VERDICT_INCOMPATIBLE,
                       _ ("%s connector: the board has no cable for the replacement’s"),
                       say_kind (news->pdata[i]));
}

static void
compare_pinouts (PsComparer *self, const PsConnector *cable, const PsConnector *panel, guint index)
{
  for (guint number = 1; number <= cable->pins->len; number++)
    {
      Outcome outcome = judge (self, cable, panel, number);
      g_autofree char *place = cable->kind == PS_CONNECTOR_SIGNAL
                                   ? g_strdup_printf (_ ("Pin %u"), number)
                                   : g_strdup_printf (_ ("%s pin %u"), say_kind (cable), number);

      if (outcome.verdict == PS_VERDICT_FITS)
        continue;

      PsReplaceItem *item = ps_comparer_add (
          self, outcome.verdict, _ ("%s: the board’s %s meets %s: %s"), place,
          say_pin (self, ps_connector_get_pin (cable, number)),
          say_pin (self, ps_connector_get_pin (panel, number)), outcome.consequence);

      item->connector = index + 1;
      item->pin = number;
    }
}

void
ps_compare_pins (PsComparer *self)
{
  const GPtrArray *olds = ps_panel_get_connectors (self->original);
  guint compared = 0;

  if (self->identical || !need_pins (self))
    return;
  for (guint i = 0; i < olds->len; i++)
    {
      const PsConnector *cable = olds->pdata[i];
      const PsConnector *panel = find_twin (self->candidate, self->original, i);

      if (panel == NULL)
        continue;
      compared++;
      if (cable->pins->len == panel->pins->len)
        compare_pinouts (self, cable, panel, i);
      else
        ps_comparer_add (self, PS_VERDICT_INCOMPATIBLE,
                         _ ("%s connector: the plug does not fit, so its pins were not compared"),
                         say_kind (cable));
    }
  if (compared == 0)
    ps_comparer_add (self, PS_VERDICT_INCOMPATIBLE, _ ("They have no connector in common"));
}
