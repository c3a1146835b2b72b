#include "device/diagnose/ps-diagnosis-text.h"

#include "core/ps-i18n.h"
#include "device/eeprom/ps-chip-probe.h"
#include "device/ps-adapter.h"
#include "device/ps-bus-advice.h"

#define MAX_RANGES 12

static const struct
{
  const char *id;
  const char *label;
  PsSign sign;
} verdicts[PS_N_VERDICTS] = {
  [PS_VERDICT_HEALTHY] = { "healthy", N_ ("The Connection Is Good"), PS_SIGN_GOOD },
  [PS_VERDICT_OTHER_DATA] = { "other-data", N_ ("This May Be the Wrong Chip"), PS_SIGN_DOUBTFUL },
  [PS_VERDICT_ADAPTER_FAILED] = { "adapter-failed", N_ ("The Adapter Does Not Work"), PS_SIGN_BAD },
  [PS_VERDICT_STUCK_LINE] = { "stuck-line", N_ ("A Line Is Stuck Low"), PS_SIGN_BAD },
  [PS_VERDICT_EMPTY_BUS] = { "empty-bus", N_ ("Nothing Answers"), PS_SIGN_BAD },
  [PS_VERDICT_WRONG_ADDRESS] = { "wrong-address", N_ ("The Chip Is at Another Address"),
                                 PS_SIGN_BAD },
  [PS_VERDICT_BAD_CONTACT] = { "bad-contact", N_ ("The Contact Is Bad"), PS_SIGN_BAD },
  [PS_VERDICT_UNKNOWN_CHIP] = { "unknown-chip", N_ ("The Chip Has to Be Named"), PS_SIGN_DOUBTFUL },
  [PS_VERDICT_UNREADABLE] = { "unreadable", N_ ("The Chip Cannot Be Read"), PS_SIGN_BAD },
};

const char *
ps_verdict_get_id (PsDiagnosisVerdict verdict)
{
  return verdicts[verdict].id;
}

const char *
ps_verdict_get_label (PsDiagnosisVerdict verdict)
{
  return _ (verdicts[verdict].label);
}

PsSign
ps_verdict_get_sign (PsDiagnosisVerdict verdict)
{
  return verdicts[verdict].sign;
}

/* Each describer writes its sentences into @text. */
typedef PsSign (*Describer) (const PsDiagnosis *self, GString *text);

static void
append_item (GString *list, const char *separator, const char *item)
{
  g_string_append_printf (list, "%s%s", list->len > 0 ? separator : "", item);
}

static void
append_sentence (GString *text, const char *sentence)
{
  append_item (text, " ", sentence);
  if (!g_str_has_suffix (sentence, ".") && !g_str_has_suffix (sentence, "。"))
    g_string_append_c (text, '.');
}

static PsSign
not_tested (GString *text)
{
  g_string_append (text, _ ("Not tested."));
  return PS_SIGN_UNKNOWN;
}

static PsSign
describe_adapter (const PsDiagnosis *self, GString *text)
{
  const PsAdapterInfo *adapter = self->adapter;
  /* A saved report does not say where the adapter was. */
  g_autofree char *name =
      adapter->location != NULL ? ps_adapter_describe (adapter) : g_strdup (adapter->name);

  g_string_append (text, name);
  /* Linux does not tell the clock of its buses. */
  if (self->opened && adapter->kind != PS_ADAPTER_I2C_DEV)
    g_string_append_printf (text, _ (", at %u kHz"), self->caps.clock_khz);
  if (self->opened)
    g_string_append (text, self->caps.flags & PS_BUS_REPEATED_START
                               ? _ (", with repeated START")
                               : _ (", without a sure repeated START"));
  return self->verdict == PS_VERDICT_ADAPTER_FAILED ? PS_SIGN_BAD : PS_SIGN_NEUTRAL;
}

static PsSign
describe_versions (const PsDiagnosis *self, GString *text)
{
  const PsAdapterInfo *adapter = self->adapter;
  const PsVersions *versions = &self->versions;

  if (adapter->vendor_id != 0)
    g_string_append_printf (text, _ ("USB device %04x:%04x, release %x.%02x; "), adapter->vendor_id,
                            adapter->product_id, adapter->release >> 8, adapter->release & 0xff);
  if (versions->revision != NULL)
    g_string_append_printf (text, _ ("chip revision %s; "), versions->revision);
  if (versions->bus_name != NULL)
    g_string_append_printf (text, _ ("bus “%s”; "), versions->bus_name);
  if (versions->libusb != NULL)
    g_string_append_printf (text, "libusb %s; ", versions->libusb);
  if (versions->kernel != NULL)
    g_string_append_printf (text, "Linux %s; ", versions->kernel);
  g_string_append (text, "Panelsmith " PS_VERSION);
  return PS_SIGN_NEUTRAL;
}

static PsSign
describe_lines (const PsDiagnosis *self, GString *text)
{
  if (self->lines == PS_LINES_FREE)
    {
      g_string_append (text, _ ("Neither SDA nor SCL is stuck."));
      return PS_SIGN_GOOD;
    }
  if (self->lines == PS_LINES_STUCK)
    {
      g_string_append (text, self->cause != NULL
                                 ? _ ("The adapter finds a line held low.")
                                 : _ ("Every address seems to answer, so SDA is held low."));
      return PS_SIGN_BAD;
    }
  if (self->verdict != PS_VERDICT_EMPTY_BUS)
    return not_tested (text);
  g_string_append (text, _ ("The adapter reports no stuck line, but with nothing answering, one "
                            "cannot be ruled out."));
  return PS_SIGN_UNKNOWN;
}

static PsSign
describe_addresses (const PsDiagnosis *self, GString *text)
{
  const PsAddressTally *chip = &self->addresses[0];
  g_autoptr (GString) list = g_string_new (NULL);
  guint answering = 0;
  guint asked = 0;

  if (chip->asked == 0 || self->lines == PS_LINES_STUCK)
    return not_tested (text);
  for (guint i = 0; i < PS_DIAGNOSIS_ADDRESSES; i++)
    {
      const PsAddressTally *tally = &self->addresses[i];

      asked += tally->asked > 0;
      if (tally->answered == 0)
        continue;
      g_string_append_printf (list, "%s0x%02X", answering++ > 0 ? ", " : "", PS_CHIP_ADDRESS + i);
      if (tally->answered < tally->asked)
        g_string_append_printf (list, _ (" (only %u times out of %u)"), tally->answered,
                                tally->asked);
    }

  if (answering == 0)
    g_string_append (text, _ ("Nothing answers at 0x50 to 0x57."));
  else if (answering == PS_DIAGNOSIS_ADDRESSES)
    g_string_append_printf (text,
                            _ ("Answers come from %s, as from a 24C16 or a chip that ignores its "
                               "address pins."),
                            list->str);
  else
    g_string_append_printf (text, _ ("Of 0x50 to 0x57, answers come from %s."), list->str);
  if (asked < PS_DIAGNOSIS_ADDRESSES)
    append_sentence (text, _ ("Some could not be tested, because the bus reported a fault."));
  return chip->answered == chip->asked ? PS_SIGN_GOOD : PS_SIGN_BAD;
}

static void
append_differences (const PsDiagnosis *self, GString *text)
{
  g_autoptr (GString) list = g_string_new (NULL);
  guint ranges = 0;
  guint unlisted = 0;

  for (guint start = 0, end = 0; start < PS_DIAGNOSIS_READ_SIZE; start = MAX (end, start + 1))
    {
      for (end = start; end < PS_DIAGNOSIS_READ_SIZE && self->differs[end];)
        end++;
      if (end == start)
        continue;
      if (++ranges > MAX_RANGES)
        {
          unlisted += end - start;
          continue;
        }
      g_string_append_printf (list, "%s0x%02X", ranges > 1 ? ", " : "", start);
      if (end > start + 1)
        g_string_append_printf (list, "–0x%02X", end - 1);
    }
  if (unlisted > 0)
    g_string_append_printf (list, ngettext (" and %u more byte", " and %u more bytes", unlisted),
                            unlisted);
  g_string_append_printf (text,
                          ngettext ("%u of %u reads differs from the rest, at %s.",
                                    "%u of %u reads differ from the rest, at %s.",
                                    self->spoiled_reads),
                          self->spoiled_reads, self->reads, list->str);
}

static PsSign
describe_reads (const PsDiagnosis *self, GString *text)
{
  if (self->reads == 0 && self->dropouts == 0)
    return not_tested (text);

  if (self->spoiled_reads > 0)
    append_differences (self, text);
  else if (self->reads > 1)
    g_string_append_printf (text, _ ("%u reads of the first %u bytes agree."), self->reads,
                            PS_DIAGNOSIS_READ_SIZE);
  else
    g_string_append (text, _ ("Too few reads came to their end to be compared."));
  if (self->dropouts > 0)
    g_string_append_printf (
        text, ngettext (" %u transfer failed.", " %u transfers failed.", self->dropouts),
        self->dropouts);
  if (self->spoiled_reads > 0 || self->dropouts > 0)
    return PS_SIGN_BAD;
  if (self->verdict == PS_VERDICT_BAD_CONTACT)
    {
      append_sentence (text, _ ("But a read before them went wrong."));
      return PS_SIGN_BAD;
    }
  if (self->readout == NULL || self->readout->kind != PS_IMAGE_BLANK)
    return self->reads > 1 ? PS_SIGN_GOOD : PS_SIGN_UNKNOWN;
  append_sentence (text, _ ("That shows little, since a blank chip reads like an idle line."));
  return PS_SIGN_UNKNOWN;
}

static char *
describe_contents (const PsDiagnosis *self)
{
  if (!self->replayed || !ps_image_kind_is_edid (self->readout->kind))
    return ps_image_describe (self->readout->image);
  return g_strdup (self->readout->kind == PS_IMAGE_EDID ? _ ("an EDID") : _ ("a damaged EDID"));
}

static PsSign
describe_chip (const PsDiagnosis *self, GString *text)
{
  if (self->readout == NULL && self->reads == 0)
    return not_tested (text);
  if (self->readout == NULL)
    {
      g_string_append (text, _ ("It could not be worked out."));
      return PS_SIGN_UNKNOWN;
    }

  g_autofree char *chip = ps_layout_describe (&self->readout->layout);
  g_autofree char *contents = describe_contents (self);

  g_string_append_printf (text, _ ("A %s, holding %s."), chip, contents);
  if (self->readout->shortfall != NULL)
    append_sentence (text, self->readout->shortfall);
  return self->readout->shortfall == NULL
                 && (self->readout->kind == PS_IMAGE_EDID || self->readout->kind == PS_IMAGE_BLANK)
             ? PS_SIGN_GOOD
             : PS_SIGN_DOUBTFUL;
}

static void
observation_clear (gpointer data)
{
  g_free (((PsObservation *) data)->text);
}

GArray *
ps_diagnosis_list_observations (const PsDiagnosis *self)
{
  static const struct
  {
    const char *label;
    Describer describe;
  } rows[] = {
    { N_ ("Adapter"), describe_adapter },      { N_ ("Versions"), describe_versions },
    { N_ ("Bus lines"), describe_lines },      { N_ ("Addresses"), describe_addresses },
    { N_ ("Repeated reads"), describe_reads }, { N_ ("Likely chip"), describe_chip },
  };
  GArray *observations = g_array_new (FALSE, FALSE, sizeof (PsObservation));

  g_array_set_clear_func (observations, observation_clear);
  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      GString *text = g_string_new (NULL);
      PsObservation observation = { _ (rows[i].label), rows[i].describe (self, text) };

      observation.text = g_string_free (text, FALSE);
      g_array_append_val (observations, observation);
    }
  return observations;
}

static const char *
advise_on_contents (PsImageKind kind)
{
  static const char *const advice[] = {
    [PS_IMAGE_BLANK] = N_ ("The chip is blank, so go on and write an EDID to it. Only a write can "
                           "show whether it is write-protected."),
    [PS_IMAGE_EDID] = N_ ("Go on and read the chip, and keep that copy before you change anything. "
                          "Only a write can show whether it is write-protected."),
    [PS_IMAGE_DAMAGED_EDID] = N_ ("The EDID reads the same every time, so its damage is in the "
                                  "chip. Read it and repair it, or write a sound one."),
    [PS_IMAGE_SPD] = N_ ("This chip belongs to a memory module, and Panelsmith will not write to "
                         "it. Choose the bus or the chip of the display."),
    [PS_IMAGE_FOREIGN] = N_ ("The connection is good, but the chip holds no EDID. Panels often "
                             "have a second EEPROM for their timing controller, so check that "
                             "this is the right one before you write."),
  };

  return _ (advice[kind]);
}

char *
ps_diagnosis_dup_advice (const PsDiagnosis *self)
{
  GString *text = g_string_new (NULL);
  PsBusKind kind = self->caps.kind;

  if (self->verdict == PS_VERDICT_HEALTHY || self->verdict == PS_VERDICT_OTHER_DATA)
    append_sentence (text, advise_on_contents (self->readout->kind));
  else if (self->verdict == PS_VERDICT_BAD_CONTACT)
    {
      append_sentence (text, ps_bus_advise (kind, PS_SYMPTOM_READS_DIFFER));
      if (kind == PS_BUS_KIND_WIRED)
        append_sentence (text, _ ("Keep the wires short, and disconnect the panel from its "
                                  "computer."));
      append_sentence (text, _ ("Do not write until this test passes."));
    }
  else if (self->cause != NULL)
    append_sentence (text, self->cause->message);
  else
    append_sentence (text, ps_bus_advise (kind, PS_SYMPTOM_STUCK));

  if (self->verdict == PS_VERDICT_UNKNOWN_CHIP)
    append_sentence (text, _ ("Read its marking, name it as the chip, and test again."));
  return g_string_free (text, FALSE);
}
