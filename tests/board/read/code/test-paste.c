/* A pasted block in each form, what is reported about it, and the limits. */
#include "board/read/code/ps-code.h"
#include "core/ps-error.h"

#include <string.h>

typedef struct
{
  const char *name;
  const char *text;
  const char *steps;  /* hex, with "g" for a generic write and "TYPE:"; [ms]; pin=level */
  const char *remark; /* part of one that must be made; NULL if there must be none */
} Case;

#define WAKE "b9ff83 11 [120] 29"

/* clang-format off */
static const Case cases[] = {
  { "linux", "mipi_dsi_dcs_write_seq(dsi, 0xb9, 0xff, 0x83);\nmipi_dsi_dcs_exit_sleep_mode(dsi);\n"
    "msleep(120);\nmipi_dsi_dcs_set_display_on_multi(&ctx);", WAKE },
  { "linux-helpers", "mipi_dsi_generic_write_seq(dsi, 0xb0, 4); usleep_range(1500, 2000);\n"
    "mipi_dsi_dcs_set_column_address(dsi, 0, 479); mipi_dsi_dcs_set_display_brightness(dsi, 0x123);\n"
    "mipi_dsi_dcs_set_display_brightness_large(dsi, 0x123); mipi_dsi_turn_on_peripheral(dsi);",
    "gb004 [1.5] 2a000001df 512301 510123 32:0000" },
  { "allwinner", "sunxi_lcd_dsi_dcs_write_2para(sel, 0xb9, 0xff, 0x83);\n"
    "sunxi_lcd_dsi_dcs_write_0para(sel, DSI_DCS_EXIT_SLEEP_MODE); sunxi_lcd_delay_ms(120);\n"
    "sunxi_lcd_dsi_gen_write_0para(sel, 0x29);", "b9ff83 11 [120] g29" },
  { "mediatek-words", "a[0] = 0x00053902; a[1] = 0x9483FFB9; a[2] = 0x01; dsi_set_cmdq(a, 3, 1);\n"
    "a[0] = 0x00110500; dsi_set_cmdq(a, 1, 1); MDELAY(120); a[0] = 0x77363A00 - 0x2500;\n"
    "dsi_set_cmdq(&a, 1, 1);", "39:b9ff839401 05:11 [120] 15:3677" },
  { "mediatek-short-queue", "a[0] = 0x00023902; a[1] = 0x01B0; dsi_set_cmdq(a, 1, 1);", "39:b001",
    "takes 2 words" },
  { "mediatek-rows", "{0xB9, 2, {0xFF, 0x83}},\n{0x11, 0, {0x00}},\n{REGFLAG_DELAY, 120, {}},\n"
    "{0x29, 0, {}},\n{REGFLAG_END_OF_TABLE, 0x00, {}}", WAKE },
  { "mediatek-v3", "{0x39, 0xB9, 2, {0xFF, 0x83}}, {REGFLAG_ESCAPE_ID, REGFLAG_DELAY_MS_V3, 10, {}},\n"
    "{0x15, 0x29, 1, {0}}", "39:b9ff83 [10] 15:2900" },
  { "allwinner-rows", "{0xB9, 2, {0xFF, 0x83}}, {0x11, 0, {}}, {REGFLAG_DELAY, REGFLAG_DELAY, {120}},\n"
    "{0x29, 0, {}}, {0, REGFLAG_END_OF_TABLE, {}}", WAKE },
  { "short-row", "{0xB0, 1, {1}},\n{0xB1, 3, {1, 2}},\n{0xB2, 1, {3}}", "b001 b1010200 b203",
    "Line 2: The count is 3, but the list has 2" },
  { "long-row", "{0xB0, 1, {1}},\n{0xB1, 1, {1, 2}},\n{0xB2, 1, {3}}", "b001 b101 b203",
    "Line 2: The count is 1, but the list has 2" },
  { "swallowed", "#define REGFLAG_END_OF_TABLE 0xFD\nstruct t init[] = {{0xB0, 1, {1}},\n"
    "{0xFD, 1, {2}}, {0xB1, 1, {3}}, {REGFLAG_END_OF_TABLE, 0, {}}};", "b001 b103",
    "Line 3: This number is also one of the table’s flags" },
  { "esp-idf", "{0xB9, (uint8_t []){0xFF, 0x83}, 2, 0},\n{0x11, (uint8_t []){0x00}, 0, 120},\n"
    "{0x29, NULL, 0, 0},", WAKE },
  { "esp-macros", "#define INIT() { ESP_PANEL_LCD_CMD_WITH_8BIT_PARAM(0, 0xB9, {0xFF, 0x83}), \\\n"
    "ESP_PANEL_LCD_CMD_WITH_NONE_PARAM(120, 0x11), ESP_PANEL_LCD_CMD_WITH_NONE_PARAM(0, 0x29) }", WAKE },
  { "esp-qspi", "esp_lcd_panel_io_tx_param(io, 0x02003600, (uint8_t []){8}, 1);", "3608" },
  { "old-esp32", "{0xB9, {0xFF, 0x83}, 2}, {0x11, {0}, 0x80}, {0, {0}, 0xff}", "b9ff83 11 [100]",
    "taken as 100 ms" },
  { "adafruit", "3, 0xB9, 2, 0xFF, 0x83, 0x11, ST_CMD_DELAY, 255, 0x29, 0", "b9ff83 11 [500] 29" },
  { "ili9341", "0xB9, 2, 0xFF, 0x83, 0x11, 0x80, 0x29, 0x80, 0x00", "b9ff83 11 [150] 29 [150]", "150 ms" },
  { "lovyan", "uint8_t list0[] = { 0xB9, 2, 0xFF, 0x83, CMD_SLPOUT, 0+CMD_INIT_DELAY, 120, 0x29, 0, 0xFF, 0xFF };",
    WAKE, "standard numbers" },
  { "broken-list", "uint8_t init[] = { 0xB0, 1, 1, 0xB1, 1, 2, 0xB2, 1, 3,\n0xB3, 9, 4, 0xFF, 0xFF };",
    "b001 b102 b203", "Line 2: The counts do not add up" },
  { "arduino-gfx", "BEGIN_WRITE, WRITE_COMMAND_8, 0xB9, WRITE_BYTES, 2, 0xFF, 0x83, WRITE_COMMAND_8, 0x11,\n"
    "END_WRITE, DELAY, 120, WRITE_C16_D16, 0x29, 0, 1, 2", "b9ff83 11 [120] 29000102" },
  { "arduino-gfx-count", "BEGIN_WRITE, WRITE_C8_D8, 0xB0, 1, 2,\nWRITE_COMMAND_8, 0x11", "b001 11",
    "Line 1: The operation here" },
  { "circuitpython", "b\"\\xb9\\x02\\xff\\x83\"  # unlock\nb\"\\x11\\x80\\x78\"\nb\"\\x29\\x00\"", WAKE, "10 ms" },
  { "python-rows", "X = 0x11\nINIT = (cmd(0xB9, 0xFF, 0x83) + cmd(X) + delay(120) + cmd(0x29))", WAKE },
  { "yaml", "  - [0xB9, 255, 0x83]\n  - [0x11]\n  - delay 120ms\n  - [0x29]\n", WAKE },
  { "from-a-web-page", "```yaml\ninit_sequence:\n\xc2\xa0 - [0x11]\n```\n", "11" },
  { "label-like-yaml", "WriteComm(0x11);\ndisplay:\nWriteComm(0x29); {", "11 29", "Line 2: This line" },
  { "yaml-unread", "- [0x11]\n- soon\n", "11", "Line 2: This line was not understood" },
  { "mipi-dbi", "# a /* b\ncommand 0xB9 255 0x83\ncommand 0x11 # out\ndelay 255\ndelay 45\ncommand 41", "b9ff83 11 [300] 29" },
  { "mipi-dbi-octal", "command 0x11\ncommand 0x36 011", "11", "Line 2: This line was not understood" },
  { "r-lines", "RB9 FF 83\nR11\nDelay 120\nR29 // on", WAKE },
  { "register-lines", "REGISTER,B9,2,FF,83\nREGISTER,B0,2,01", "b9ff83 b001", "Line 2: The count announces 3" },
  { "bare", "B9 FF 83\n11\nwait 120 ms\n0x29", WAKE },
  { "bytes-on-lines", "0xB0, 1, 0x05,\n0x11, 0x80, 10,\n0x29, 0,", "b005 11 [10] 29" },
  { "bare-or-counted", "B0 01 05\nB1 01 06\nB2 01 07", "b00105 b10106 b20107", "also fit another layout" },
  { "rockchip", "39 00 03 B9 FF 83\n05 78 01 11\n05 00 01 29", "39:b9ff83 05:11 [120] 05:29" },
  { "qualcomm", "qcom,mdss-dsi-on-command = [15 01 00 00 0a 00 02 36 08];", "15:3608 [10]" },
  { "command-and-data", "WriteComm(0xB9)\nWriteData(0xFF)；WriteData（0x83）;\nWriteComm(0x11);Delayms(120);W_C(0x29);", WAKE },
  { "roles", "Write(Command, 0xB9); Write(Parameter, 0xFF); Write(Parameter, 0x83);", "b9ff83" },
  { "counted", "DSI_CMD(0x03, 0xB9); DSI_PA(0xFF); DSI_PA(0x83);\nSSD_Number(3); SSD_CMD(0xB0); SSD_PAR(1);",
    "b9ff83 b001", "Line 2: The count announces 3 bytes, but 2 follow" },
  { "payloads", "SPI_WriteCmd(0xB7); SPI_WriteData(0x50); SPI_WriteData(2);\nGP_COMMAD_PA(03); SPI_WriteData(0xB9);\n"
    "SPI_WriteData(0xFF); SPI_WriteData(0x83); GP_COMMAD_PA(01); SPI_WriteData(0x11);", "b9ff83 11", "SSD2828" },
  { "bridge", "W_C(0xB7); W_D(0x0210); W_C(0xBC); W_D(3); W_C(0xBF); W_D(0xFFB9); W_D(0x0083);\n"
    "W_C(0xBC); W_D(1); W_C(0xBF); W_D(0x11);", "gb9ff83 g11", "SSD2828" },
  { "typed", "MipiWrite(0x29, 0xB0, 1); DataType(0x05); WriteAddr(0x11);", "29:b001 05:11" },
  { "flag-first", "SSD_SEND(1, 0xB9, 0xFF); SSD_SEND(1, 0xB0, 2); SSD_SEND(1, 0x11);", "b9ff b002 11", "never varies" },
  { "count-first", "SSD_SEND(2, 0xB9, 0xFF); SSD_SEND(3, 0xB0, 2, 3); SSD_SEND(1, 0x11);", "b9ff b00203 11", "as a count" },
  { "buffer", "U16 B1[3] = {0xB1, 1, 2};\nGeneric_Long_Write_FIFO(3, B1);", "gb10102" },
  { "wide", "WriteComm(0xF000); WriteData(0x55); WriteComm(0x11);", "f00055 0011", "16 bits" },
  { "nameless", "Xyz(0xB0, 0x01);", "b001", "Xyz is not a known call" },
  { "unknown-call", "WriteComm(0x11);\nBoost(5);", "11", "Line 2: The calls of Boost" },
  { "unknown-value", "WriteComm(0x11);\nWriteComm(0x36); WriteData(TURN);", "11", "Line 2: The file does not give the value of TURN" },
  { "no-byte", "mipi_dbi_command(d, 0x11);\nmipi_dbi_command(d, 0x51, 0xfff);", "11", "Line 2: 0xFFF is not a byte" },
  { "padded", "WriteComm(0x11);\nDelayms(020);", "11", "the value of 020" },
  { "prose", "WriteComm(0x11);\nthen wait a while\nWriteComm(0x29);", "11 29", "Line 2: This line was not understood" },
  { "choice", "#ifdef BGR\nWriteComm(0x21);\n#else\nWriteComm(0x20);\n#endif", "20", "Line 1: The file does not define BGR" },
  { "pins", "LCD_RST = 0; Delay_us(20); LCD_RST = 1; LCD_CS = 0; WriteComm(0x11);", "reset=0 [0.02] reset=1 11" },
  { "loop", "for (int i = 0; i < 3; i++) { if (i == 1) continue; mipi_dbi_command(d, 0xB0 + i, (u8) (i - 1)); }",
    "b0ff b201" },
  { "endless-loop", "WriteComm(0x2C);\nfor (int i = 0; i < 76800; i++) WriteData(0);\nWriteComm(0x29);", "2c 29",
    "Line 2: This loop has more than 10000 rounds" },
  { "unknown-branch", "WriteComm(0x11);\nif (flipped) WriteComm(0x21);", "11 21", "Line 2: This depends on flipped" },
  { "unsure-value", "void init(void) { u8 v = 1; if (flipped) v = 2; WriteComm(0x11); WriteComm(0x29);\n"
    "WriteComm(0x36); WriteData(v); }", "11 29", "Line 2: The file does not give the value of v" },
  { "unsure-result", "int f(void) { if (flipped) return 1; return 2; }\nWriteComm(0x11); WriteComm(f());", "11",
    "the value of f" },
  { "wait-within", "WriteComm(0xB9); WriteData(1);\nDelayms(10);\nWriteData(2);", "b90102 [10]",
    "Line 2: This stands between the bytes" },
  { "named-waits", "WriteComm(0x11); Delay100us(5); Delay10ms(); delay_s(1); DelayX10ms(2); k_msleep(3);\n"
    "k_sleep(K_MSEC(7)); k_sleep(K_USEC(50)); k_sleep(K_SECONDS(2));", "11 [0.5] [10] [1000] [20] [3] [7] [0.05] [2000]" },
  { "ticks", "WriteComm(0x11);\nosDelay(10);", "11 [10]", "Line 2: This wait counts ticks" },
  { "sleep", "WriteComm(0x11);\nsleep(1); sleep(120); Sleep(2);", "11 [1000] [120] [2]", "count seconds" },
  { "own-sleep", "void sleep(int on) { mipi_dbi_command(d, 0x11 - on); }\nsleep(0); WriteComm(0x29);", "11 29" },
  { "worded-waits", "WriteComm(0x11);\ndelay 1s\nDelay 10 ms\ndelayms 20;\nWriteComm(0x29);", "11 [1000] [10] [20] 29" },
  { "worded-wait-in-braces", "{ WriteComm(0x11);\nwait 500us\nWriteComm(0x29); }", "11 [0.5] 29" },
  { "line-waits", "R11\ndelay 1s\ndelay_us 20\nR29", "11 [1000] [0.02] 29" },
  { "line-sleep", "R11\nsleep 1\nR29", "11 [1000] 29", "Line 2: sleep names no unit" },
  { "unknown-unit", "R11\ndelay 2 months\nR29", "11 29", "Line 2: This line was not understood" },
  { "unclosed-call", "WriteComm(0x11);\nWriteComm(0x21;\nWriteComm(0x29);", "11 29", "Line 2: This line" },
  { "swallowed-call", "WriteComm(0x11);\nWriteComm(0x21\nWriteComm(0x29);", "11", "Line 3: This line" },
  { "prose-in-braces", "{ WriteComm(0x11);\nnow wait\nWriteComm(0x29); }", "11 29", "Line 2: This line" },
  { "nested-comment", "{ WriteComm(0x11);\n/* a /* b */ */\nWriteComm(0x29); }", "11 29", "Line 2: This line" },
  { "rule-of-dashes", "{ WriteComm(0x11);\n----- on -----\nWriteComm(0x29); }", "11 29", "Line 2: This line" },
  { "brace-too-many", "struct t init[] = {{0xB0, 1, {1}}, {0xB1, 1, {2}}},\n{0x11, 0, {}}};", "b001 b102",
    "Line 2: A brace ends the table" },
  { "backslash-note", "WriteComm(0x11) \\\\ wake\nWriteComm(0x29);", "11 29", "Line 1: This line" },
  { "semicolon-comment", "WriteComm(0x11);\n;WriteComm(0x21);\nWriteComm(0x29);", "11 29", "Line 2: This line" },
  { "hidden-call", "WriteComm(0x11);\n#ifdef IPS\nWriteComm(0x21);\n#endif", "11", "Line 2: The file does not define IPS" },
  { "undeclared-counter", "WriteComm(0xE0); for (i = 0; i < 3; i++) WriteData(i);", "e0000102" },
  { "too-few-calls", "SSD_SEND(0x01, 0x11);", "0111", "too few calls" },
  { "yaml-numbers", "- [0x36, 0b11, 010]\n", "360308" },
  { "recursion", "void init(void) { WriteComm(0x11); init(); }", "11 11", "init calls itself" },
};
/* clang-format on */

static char *
spell (const PsSteps *steps)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < steps->len; i++)
    {
      const PsStep *step = steps->pdata[i];

      g_string_append (text, i > 0 ? " " : "");
      if (step->kind == PS_STEP_WAIT)
        g_string_append_printf (text, "[%g]", step->wait_ms);
      else if (step->kind == PS_STEP_PIN)
        g_string_append_printf (text, "%s=%d", step->pin, step->on);
      else if (step->packet_type != 0)
        g_string_append_printf (text, "%02x:", step->packet_type);
      else if (step->family == PS_FAMILY_GENERIC)
        g_string_append_c (text, 'g');
      for (gsize k = 0; k < step->size; k++)
        g_string_append_printf (text, "%02x", step->data[k]);
    }
  return g_string_free (text, FALSE);
}

static void
test_case (gconstpointer data)
{
  const Case *row = data;
  g_autoptr (GPtrArray) remarks = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GError) error = NULL;
  g_autoptr (PsSteps) steps = ps_code_read_steps (row->text, remarks, &error);
  g_autofree char *found = NULL;
  g_autofree char *said = NULL;

  g_assert_no_error (error);
  found = spell (steps);
  g_assert_cmpstr (found, ==, row->steps);
  g_ptr_array_add (remarks, NULL);
  said = g_strjoinv ("\n", (char **) remarks->pdata);
  if (row->remark == NULL || strstr (said, row->remark) == NULL)
    g_assert_cmpstr (said, ==, row->remark != NULL ? row->remark : "");
}

static void
expect_refusal (const char *head, const char *unit, guint count, const char *tail, int code,
                const char *words)
{
  g_autoptr (GString) text = g_string_new (head);
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i < count; i++)
    g_string_append (text, unit);
  g_assert_null (ps_code_read_steps (g_string_append (text, tail)->str, NULL, &error));
  g_assert_error (error, PS_ERROR, code);
  if (strstr (error->message, words) == NULL)
    g_assert_cmpstr (error->message, ==, words);
}

static void
test_refusals (void)
{
  expect_refusal ("", "", 0, "", PS_ERROR_WRONG_KIND, "No commands");
  expect_refusal ("Dear all, the panel is dark.", "", 0, "", PS_ERROR_WRONG_KIND, "No commands");
  expect_refusal ("", "u8 init[] = { 0x11, 0, 0x29, 0, 0xff, 0xff };\n", 2, "", PS_ERROR_AMBIGUOUS,
                  "several lists");
  expect_refusal ("init_sequence:\n  - [0x11\n  - x: ]: [", "", 0, "", PS_ERROR_MALFORMED,
                  "not valid YAML");
}

static void
test_limits (void)
{
  g_autoptr (GString) calls = g_string_new ("void f0 (void) { a = 1; }\n");

  expect_refusal ("", "WriteComm(0x11);\n", PS_STEPS_MAX + 1, "", PS_ERROR_TOO_LARGE, "4096");
  expect_refusal ("WriteComm", "(", 200, "", PS_ERROR_TOO_LARGE, "nested more than 100");
  expect_refusal ("WriteComm(", "- ", 1000, "1);", PS_ERROR_TOO_LARGE, "nested more than");
  expect_refusal ("init_sequence: ", "[", 200, "", PS_ERROR_TOO_LARGE, "100 levels");
  expect_refusal ("", " ", PS_BOARD_MAX_TEXT_BYTES + 1, "", PS_ERROR_TOO_LARGE, "8 MiB");
  for (guint i = 1; i < 30; i++)
    g_string_append_printf (calls, "void f%u (void) { f%u (); f%u (); }\n", i, i - 1, i - 1);
  expect_refusal (calls->str, "", 0, "f29 (); WriteComm (0x11);", PS_ERROR_TOO_LARGE, "operations");
}

static void
test_sniff (void)
{
  g_autoptr (GString) sheet = g_string_new ("WriteComm(0x11);\n");

  g_assert_true (ps_code_sniff (sheet->str));
  for (guint i = 0; i < 100; i++)
    g_string_append (sheet, "Supply voltage VDD 3.0 3.3 3.6 V\n");
  g_assert_false (ps_code_sniff (sheet->str));
  g_assert_false (ps_code_sniff ("u8 edid[] = { 0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0 };"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/paste/", cases[i].name, NULL);

      g_test_add_data_func (path, &cases[i], test_case);
    }
  g_test_add_func ("/paste/refusals", test_refusals);
  g_test_add_func ("/paste/limits", test_limits);
  g_test_add_func ("/paste/sniff", test_sniff);
  return g_test_run ();
}
