#include "core/ps-error.h"
#include "core/ps-file.h"
#include "panel/ps-panel-template.h"
#include "panel/ps-test-panel.h"

#include <errno.h>
#include <glib/gstdio.h>

#define HEAD "{\"format\": \"panelsmith-panel\", \"version\": 1,\n"

static void
assert_value (const PsPanel *panel, const char *path, const char *expected)
{
  g_autofree char *value = ps_panel_get (panel, path, NULL);

  g_assert_cmpstr (value, ==, expected);
}

static void
test_builtin_files (void)
{
  for (const char *const *id = ps_test_builtin_ids; *id != NULL; id++)
    {
      g_autoptr (PsPanel) panel = ps_test_open (*id, "");
      g_autoptr (PsPanel) copy = ps_panel_copy (panel);
      g_autofree char *name = g_strconcat (*id, PS_PANEL_SUFFIX, NULL);
      g_autofree char *written = ps_panel_write (copy);
      g_autofree char *stored = NULL;

      g_assert_true (g_file_get_contents (
          g_test_get_filename (G_TEST_DIST, "..", "data", "panels", name, NULL), &stored, NULL,
          NULL));
      g_assert_cmpstr (written, ==, stored);
    }
}

static char *
make_sample (const PsField *field)
{
  if (field->type == PS_FIELD_CHOICE)
    return g_strdup (field->choices[1].id);
  if (field->type == PS_FIELD_FLAG)
    return g_strdup ("false");
  return field->type == PS_FIELD_TEXT ? g_strdup ("ABC") : ps_number_format (field->max, 10);
}

/* Each field takes a value, keeps it through a file, refuses one out of range, and can be cleared.
 */
static void
test_every_fact (void)
{
  for (const PsChoice *interface = ps_interface_choices; interface->id != NULL; interface++)
    {
      g_autoptr (PsPanel) panel = ps_panel_new ();

      g_assert_true (ps_panel_set (panel, "interface.type", interface->id, NULL));

      g_autoptr (PsFields) fields = ps_panel_list_fields (panel);

      g_ptr_array_remove (fields, (gpointer) ps_fields_find (fields, "connectors.count"));
      for (guint i = 0; i < fields->len; i++)
        {
          const PsField *field = fields->pdata[i];
          g_autofree char *sample = make_sample (field);
          g_autofree char *excess = ps_number_format (field->max + 1, 10);

          g_assert_true (ps_panel_set (panel, field->path, sample, NULL));
          if (!isnan (field->max))
            g_assert_false (ps_panel_set (panel, field->path, excess, NULL));
        }

      g_autofree char *text = ps_panel_write (panel);
      g_autoptr (PsPanel) again = ps_panel_read (text, NULL);
      g_autoptr (PsFields) filled = ps_panel_list_fields (again);

      for (guint i = 0; i < fields->len; i++)
        {
          const PsField *field = fields->pdata[i];
          g_autofree char *sample = make_sample (field);

          g_assert_cmpstr (ps_fields_find (filled, field->path)->value, ==, sample);
          g_assert_true (ps_panel_set (again, field->path, "", NULL));
        }

      g_autofree char *emptied = ps_panel_write (again);

      g_assert_cmpstr (emptied, ==,
                       "{\n  \"format\": \"panelsmith-panel\",\n  \"version\": 1\n}\n");
    }
}

static void
test_unknown_keys (void)
{
  g_autoptr (PsPanel) panel = ps_panel_read (
      HEAD "\"k1\": [1, {\"a\": null}], \"supply\": {\"k2\": 2.5, \"voltage_v\": {\"typ\": 5, "
           "\"k3\": true}}, \"general\": {\"model\": {\"value\": \"X\", \"k4\": \"\"}},"
           "\"connectors\": [{\"k5\": 5, \"pins\": [{\"k6\": 6}]}],"
           "\"sequences\": [{\"id\": \"power\", \"k7\": 7}]}",
      NULL);
  g_autoptr (PsPanel) copy = ps_panel_copy (panel);
  g_autoptr (PsFindings) findings = ps_findings_new ();

  ps_test_edit (copy, "supply.voltage_v.typ= general.model=Y connector1.pin1.name=GND");

  g_autofree char *text = ps_panel_write (copy);

  for (const char *const *part =
           (const char *const[]){ "\"k1\": [1, {\"a\": null}]", "\"k2\": 2.5", "\"k3\": true",
                                  "\"k4\": \"\"", "\"k5\": 5", "\"k6\": 6", "\"k7\": 7", NULL };
       *part != NULL; part++)
    ps_test_assert_contains (text, *part);
  ps_panel_check (copy, NULL, findings);
  ps_test_assert_contains (ps_findings_find (findings, "panel.unknown-key")->message, "supply.k2");
}

static void
test_broken_files (void)
{
  static const struct
  {
    const char *text;
    PsError code;
    const char *message;
  } cases[] = {
    { "{\"a\": 1}", PS_ERROR_WRONG_KIND, "not a panel profile" },
    { "{\"format\": \"panelsmith-panel\", \"version\": 3, \"timing\": 1}", PS_ERROR_TOO_NEW,
      "format version 3" },
    { "{\"format\": \"panelsmith-panel\"}", PS_ERROR_MALFORMED, "key “version”" },
    { HEAD "\"timing\": {\n\"h_active\": \"1366\"}}", PS_ERROR_MALFORMED,
      "Line 3, key “h_active”" },
    { HEAD "\"timing\": {\"h_total\":\n\n{\"min\": 1.5}}}", PS_ERROR_MALFORMED,
      "Line 4, key “min”: timing.h_total: 1.5 px is not a whole number" },
    { HEAD "\"supply\": {\"voltage_v\": {\"value\": 3}}}", PS_ERROR_MALFORMED, "takes “min”" },
    { HEAD "\"interface\": {\"type\": \"hdmi\"}}", PS_ERROR_MALFORMED, "lvds, edp, dsi" },
    { HEAD "\"connectors\": [{\"pins\": [{\"pin\": 1},\n{\"pin\": 3}]}]}", PS_ERROR_MALFORMED,
      "Line 3, key “pin”: pin 2 must come here" },
    { HEAD "\"edid\": [\"00 ff\", \"0g\"]}", PS_ERROR_MALFORMED, "key “edid”: row 2" },
    { HEAD "\"general\": {\"model\": \"a\"\n\"year\": 2000}}", PS_ERROR_MALFORMED,
      "Line 2 is not valid" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (ps_panel_read (cases[i].text, &error));
      g_assert_error (error, PS_ERROR, (int) cases[i].code);
      ps_test_assert_contains (error->message, cases[i].message);
    }
}

static void
test_provenance (void)
{
  g_autoptr (PsPanel) panel = ps_test_open ("m195rtn01.1", "");
  g_autoptr (PsFields) fields = ps_panel_list_fields (panel);

  ps_test_assert_contains (ps_fields_find (fields, "timing.frame_rate_hz.max")->note,
                           "Corrected; printed as “980 / 1080 / 1150”");
  g_assert_null (ps_fields_find (fields, "dphy.lpx_ns.min"));
  assert_value (panel, "dphy.lpx_ns.min", "");
  assert_value (panel, "interface.lvds_mapping.origin", "inferred");
  ps_test_edit (panel, "interface.lvds_mapping=jeida-24 supply.voltage_v.typ=4900mV");
  assert_value (panel, "interface.lvds_mapping.origin", "stated");
  assert_value (panel, "supply.voltage_v.typ", "4.9");
}

static void
test_mode_follows_edid (void)
{
  g_autoptr (PsPanel) panel =
      ps_test_open ("b116xan06.1", "base.descriptor1.pixel_clock_khz=70000");
  PsMode mode;

  g_assert_cmpint (ps_panel_get_mode (panel, &mode), ==, PS_MODE_BASIS_EDID);
  assert_value (panel, "mode.pixel_clock_khz", "70000");
  ps_test_edit (panel, "mode.h_back_porch=20");
  g_assert_cmpint (ps_panel_get_mode (panel, &mode), ==, PS_MODE_BASIS_CHOSEN);
  g_assert_cmpint (ps_mode_get_h_total (&mode), ==, 1466);
  g_assert_true (ps_panel_set_mode (panel, NULL, NULL));
  ps_panel_set_edid (panel, NULL);
  g_assert_cmpint (ps_panel_get_mode (panel, &mode), ==, PS_MODE_BASIS_PROPOSED);
  g_assert_cmpint (ps_mode_get_h_total (&mode), ==, 1600);
  mode.h_active = 1280;
  g_assert_false (ps_panel_set_mode (panel, &mode, NULL));
}

static void
test_pins (void)
{
  g_autoptr (PsPanel) panel =
      ps_test_open (NULL, "connectors.count=2 connector1.pin_count=3 connector1.pin2.name=RxE2+ "
                          "connector1.pin3.role=ddc-data");
  PsConnector *connector = ps_panel_find_connector (panel, PS_CONNECTOR_SIGNAL);

  assert_value (panel, "connector1.pin2.role", "data-p");
  assert_value (panel, "connector1.pin2.link", "2");
  assert_value (panel, "connector2.kind", "backlight");
  ps_connector_remove_pin (connector, 1);
  g_assert_cmpuint (ps_connector_find_role (connector, PS_PIN_DDC_DATA), ==, 2);
  g_assert_false (ps_panel_set (panel, "connector1.pin3.name", "X", NULL));
  g_assert_false (ps_panel_set (panel, "connector1.pin_count", "201", NULL));
  g_assert_false (ps_panel_set (panel, "connector1.pin2.lane", "1", NULL));
}

static void
test_pin_names (void)
{
  for (const char *const *id = ps_test_builtin_ids; *id != NULL; id++)
    {
      g_autoptr (PsPanel) panel = ps_test_open (*id, "");
      const PsConnector *connector = ps_panel_find_connector (panel, PS_CONNECTOR_SIGNAL);
      g_autoptr (PsConnector) guessed = ps_connector_new (PS_CONNECTOR_SIGNAL);

      for (guint number = 1; number <= connector->pins->len; number++)
        {
          const PsPin *pin = ps_connector_get_pin (connector, number);
          const char *const descriptions[PS_N_PIN_ROLES] = { [PS_PIN_RESERVED] = "Reserved",
                                                             [PS_PIN_DDC_POWER] = "DDC supply",
                                                             [PS_PIN_VLED] = "LED supply",
                                                             [PS_PIN_LED_GROUND] = "LED ground" };
          g_autofree char *expected = ps_pin_describe_role (pin);
          g_autofree char *found = ps_pin_describe_role (
              ps_connector_append_pin (guessed, pin->name, descriptions[pin->role]));

          if (pin->role != PS_PIN_OTHER_SIGNAL
              || ps_connector_get_pin (guessed, number)->role < PS_PIN_RED)
            g_assert_cmpstr (found, ==, expected);
        }
    }
}

static void
test_other_pin_names (void)
{
  static const struct
  {
    const char *name;
    PsPinRole role;
  } cases[] = {
    { "LED_VCCS", PS_PIN_VLED },
    { "VCCS", PS_PIN_VDD },
    { "LCD_VDD_EN", PS_PIN_OTHER_SIGNAL },
    { "ML0−", PS_PIN_DATA_N },
    { "LED Cathode 6B", PS_PIN_LED_CATHODE },
    { "LCDBL_CA1", PS_PIN_LED_CATHODE },
    { "LED1+", PS_PIN_LED_ANODE },
    { "VLED2-", PS_PIN_LED_CATHODE },
    { "XRES", PS_PIN_RESET },
    { "S_PWMIN", PS_PIN_PWM },
    { "TS_SCL", PS_PIN_OTHER_SIGNAL },
    { "TP_VDD", PS_PIN_OTHER_SUPPLY },
    { "IOVCC", PS_PIN_OTHER_SUPPLY },
    { "ID", PS_PIN_UNKNOWN },
  };
  g_autoptr (PsConnector) connector = ps_connector_new (PS_CONNECTOR_SIGNAL);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    g_assert_cmpint (ps_connector_append_pin (connector, cases[i].name, NULL)->role, ==,
                     cases[i].role);
}

static void
test_templates (void)
{
  for (const PsChoice *choice = ps_panel_template_choices; choice->id != NULL; choice++)
    {
      g_autoptr (PsPanel) panel = ps_panel_new_from_template (choice->code);
      g_autoptr (PsFindings) findings = ps_findings_new ();

      ps_panel_check (panel, NULL, findings);
      g_assert_cmpuint (ps_findings_count (findings, PS_SEVERITY_NOTE), ==, findings->len);
      g_assert_nonnull (ps_panel_get_sequence (panel));
      g_assert_false (ps_panel_has (panel, PS_FACT_VDD));
    }

  g_autoptr (PsPanel) source = ps_test_open ("b116xan06.1", "");
  g_autoptr (PsPanel) panel = ps_panel_new_from_edid (ps_panel_get_edid (source));
  g_autoptr (PsFindings) findings = ps_findings_new ();

  assert_value (panel, "general.model", "B116XAN06.1");
  assert_value (panel, "interface.type", "edp");
  assert_value (panel, "timing.h_total.typ", "1456");
  assert_value (panel, "timing.h_total.min", "");
  assert_value (panel, "timing.h_total.origin", "inferred");
  assert_value (panel, "mechanical.active_width_mm", "256");
  ps_panel_check (panel, ps_panel_get_edid (panel), findings);
  g_assert_cmpuint (findings->len, ==, 0);
}

static void
test_user_library (void)
{
  g_autoptr (PsPanel) panel = ps_test_open ("B116XW01 V0", "");
  g_autofree char *folder = ps_library_get_user_folder ();
  g_autofree char *parent = g_path_get_dirname (folder);
  g_autofree char *broken = g_build_filename (folder, "broken.panel.json", NULL);

  g_assert_null (ps_library_add (panel, NULL, TRUE, NULL));
  ps_test_edit (panel, "general.model=../Mine/1");

  g_autofree char *path = ps_library_add (panel, NULL, FALSE, NULL);
  g_autofree char *expected = g_build_filename (folder, "mine-1.panel.json", NULL);

  g_assert_cmpstr (path, ==, expected);
  g_assert_null (ps_library_add (panel, NULL, FALSE, NULL));
  g_assert_true (ps_file_write_text (broken, HEAD "\"timing\": 3}", NULL));

  g_autoptr (PsLibrary) library = ps_library_load ();
  const guint builtin_count = 9;

  g_assert_cmpuint (library->entries->len, ==, builtin_count + 1);
  g_assert_cmpuint (library->problems->len, ==, 1);
  ps_test_assert_contains (library->problems->pdata[0], "broken.panel.json: Line 2");
  g_assert_true (ps_library_entry_matches (library->entries->pdata[builtin_count],
                                           "MINE lvds 1366x768 40-pin"));
  g_assert_false (ps_library_entry_matches (library->entries->pdata[builtin_count], "mine edp"));

  g_assert_no_errno (g_remove (path));
  g_assert_no_errno (g_remove (broken));
  g_assert_no_errno (g_rmdir (folder));
  g_assert_no_errno (g_rmdir (parent));
}

static void
test_suggest (void)
{
  static const struct
  {
    const char *edits;
    int strength; /* -1 for none */
  } cases[] = {
    { "", PS_MATCH_IDENTICAL },
    { "base.serial_number=7 base.week=30", PS_MATCH_IDENTICAL },
    { "base.descriptor1.pixel_clock_khz=69300 base.product_code=1", PS_MATCH_NAMED },
    { "base.descriptor4.text=B116XW01.0", PS_MATCH_NAMED },
    { "base.descriptor4.text=AUO", PS_MATCH_POSSIBLE },
    { "base.descriptor4.text=B116XTN01.0", -1 },
    { "base.descriptor4.text=AUO base.descriptor1.width_mm=309", -1 },
    { "base.descriptor4.text=AUO base.descriptor1.h_total=1416", -1 },
    { "base.descriptor1.h_active=1280", -1 },
  };
  g_autoptr (PsLibrary) library = ps_library_load ();

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PsPanel) panel = ps_test_open ("b116xw01-v0", cases[i].edits);
      g_autoptr (GPtrArray) matches = ps_library_suggest (library, ps_panel_get_edid (panel));

      g_assert_cmpuint (matches->len, ==, cases[i].strength >= 0);
      if (matches->len == 0)
        continue;
      g_assert_cmpstr (((PsMatch *) matches->pdata[0])->entry->id, ==, "b116xw01-v0");
      g_assert_cmpint (((PsMatch *) matches->pdata[0])->strength, ==, cases[i].strength);
    }
}

void
ps_test_add_profile (void)
{
  g_test_add_func ("/profile/builtin-files", test_builtin_files);
  g_test_add_func ("/profile/every-fact", test_every_fact);
  g_test_add_func ("/profile/unknown-keys", test_unknown_keys);
  g_test_add_func ("/profile/broken-files", test_broken_files);
  g_test_add_func ("/profile/provenance", test_provenance);
  g_test_add_func ("/profile/mode-follows-edid", test_mode_follows_edid);
  g_test_add_func ("/profile/pins", test_pins);
  g_test_add_func ("/profile/pin-names", test_pin_names);
  g_test_add_func ("/profile/other-pin-names", test_other_pin_names);
  g_test_add_func ("/profile/templates", test_templates);
  g_test_add_func ("/library/user", test_user_library);
  g_test_add_func ("/library/suggest", test_suggest);
}
