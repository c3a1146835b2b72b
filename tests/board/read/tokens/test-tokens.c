#include "board/read/ps-tokens.h"
#include "core/ps-error.h"

#include <string.h>

static char *
list_tokens (const PsTokens *tokens)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < tokens->count; i++)
    g_string_append_printf (text, "%s%s", i > 0 ? " " : "", tokens->first[i].text);
  return g_string_free (text, FALSE);
}

static void
test_preprocess (void)
{
  static const struct
  {
    const char *text, *tokens;
    guint notes;
  } cases[] = {
    { "a/*b*/c // d\ne", "a c e", 0 },
    { "W（0x11，2）；延时120ms", "W ( 0x11 , 2 ) ; 延时 120ms", 0 },
    { "it's 3.5\" wide", "it ' s 3.5 \" wide", 0 },
    { "#address-cells = <1>;", "# address - cells = < 1 > ;", 0 },
    { "#define A B + A\n#define B 2\nA", "2 + A", 0 },
    { "#define F(a, b) b \\\n a\nF((1, 2), F(3, 4)) F", "4 3 ( 1 , 2 ) F", 0 },
    { "#define F(a, r...) g(a, ##r)\nF(1) F(1, 2, 3)", "g ( 1 ) g ( 1 , 2 , 3 )", 0 },
    { "#define F(...) {__VA_ARGS__}\n#define G F\nG(1, 2)", "{ 1 , 2 }", 0 },
    { "#define J(a, b) a##b #b\n#define xy 5\nJ(x, y)", "5 y", 0 },
    { "#define F(a) a\nF(1\n#if 0\n2\n#endif\n)", "1", 0 },
    { "#define F(a) a\nF(1, 2)", "1", 1 },
    { "#if 0\n#if X\na\n#endif\n#elif 2 > 1\nb\n#else\nc\n#endif", "b", 0 },
    { "#ifndef G\n#define G\na\n#endif", "a", 0 },
    { "#ifdef X\na\n#else\nb\n#endif", "b", 1 },
    { "#define Y 1\n#if defined (Y) || defined X\na\n#endif", "a", 0 },
    { "#if V >= VERSION (4, 19)\na\n#endif", "a", 1 },
    { "#define X\n#undef X\n#ifdef X\na\n#endif", "", 0 },
    { "#include <a/b.h>\n#endif\n#if 1\na /* b", "a", 4 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PsTokens) tokens = ps_tokens_preprocess (cases[i].text, NULL, NULL);
      g_autofree char *listed = list_tokens (tokens);

      g_assert_cmpstr (listed, ==, cases[i].tokens);
      g_assert_cmpuint (tokens->notes->len, ==, cases[i].notes);
    }
}

static char *
include (const char *name, gpointer data)
{
  return g_strdup (g_str_equal (name, "a/b.h") ? "\n\n\nP" : data);
}

static void
test_lines (void)
{
  const char *text = "#include <a/b.h>\n#ifdef X\nx // first\n#elif Y\ny\n#endif\n";
  PsTokenOptions options = { .predefined = "#define P 7", .include = include, .wanted_line = 5 };
  g_autoptr (PsTokens) tokens = ps_tokens_preprocess (text, &options, NULL);
  g_autofree char *listed = list_tokens (tokens);
  const PsTokenNote *note = &g_array_index (tokens->notes, PsTokenNote, 0);

  g_assert_cmpstr (listed, ==, "7 y");
  g_assert_cmpuint (tokens->first[0].line, ==, 1);
  g_assert_cmpstr (tokens->first[0].macro, ==, "P");
  g_assert_cmpuint (tokens->first[1].line, ==, 5);
  g_assert_cmpstr (note->subject, ==, "X");
  g_assert_cmpuint (note->line, ==, 2);
  g_assert_cmpuint (note->last_line, ==, 6);
  g_assert_cmpstr (ps_tokens_get_comment (tokens, 3), ==, "first");
  g_assert_null (ps_tokens_get_comment (tokens, 5));
}

static void
test_script (void)
{
  g_autoptr (PsTokens) tokens =
      ps_tokens_split ("'''a\n\"b''' # c\nb\"\\x80A\\0\\n\" // 2", PS_LANGUAGE_SCRIPT, NULL);
  g_autoptr (GBytes) bytes = ps_token_unescape (&tokens->first[2]);

  g_assert_cmpuint (tokens->count, ==, 6);
  g_assert_cmpuint (tokens->first[2].line, ==, 3);
  g_assert_cmpmem (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), "\x80\x41\0\n", 4);
}

static void
test_expressions (void)
{
  static const struct
  {
    const char *text;
    gint64 value; /* -1 if it has none */
  } cases[] = {
    { "1 + 2 * 3 << 1 | 0x100UL", 270 },
    { "010 + 0b11 + 'A'", 76 },
    { "-(2 - 5) % 2 ? ~0 & 7 : X", 7 },
    { "0 && 1 / 0", 0 },
    { "1 / 0", -1 },
    { "1 << 64", -1 },
    { "(1", -1 },
    { "09", -1 },
    { "X", -1 },
    { "99999999999999999999", -1 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PsTokens) tokens = ps_tokens_split (cases[i].text, PS_LANGUAGE_C, NULL);
      const PsToken *at = tokens->first;
      gint64 value;

      if (!ps_token_evaluate (&at, NULL, NULL, &value, NULL))
        value = -1;
      g_assert_cmpint (value, ==, cases[i].value);
    }
}

static void
assert_too_large (const char *text, const char *cause)
{
  PsTokenOptions options = { .include = include, .data = (gpointer) text };
  g_autoptr (GError) error = NULL;

  g_assert_null (ps_tokens_preprocess (text, &options, &error));
  g_assert_error (error, PS_ERROR, PS_ERROR_TOO_LARGE);
  g_assert_nonnull (strstr (error->message, cause));
}

static void
test_limits (void)
{
  g_autoptr (GString) bomb = g_string_new (NULL);
  g_autoptr (GString) chain = g_string_new (NULL);
  g_autoptr (GString) conditions = g_string_new (NULL);
  g_autofree char *spaces = g_strnfill (PS_TOKENS_MAX_TEXT_BYTES + 1, ' ');

  for (guint i = 0; i <= PS_TOKENS_MAX_NESTING; i++)
    {
      if (i < 30)
        g_string_append_printf (bomb, "#define M%u M%u M%u 1 2 3 4 5 6\n", i, i + 1, i + 1);
      g_string_append_printf (chain, "#define M%u M%u\n", i, i + 1);
      g_string_append (conditions, "#if 1\n");
    }
  assert_too_large (g_string_append (bomb, "M0")->str, "expand");
  assert_too_large (g_string_append (chain, "M0")->str, "macros are nested");
  assert_too_large (conditions->str, "conditions are nested");
  assert_too_large ("#include \"itself.h\"", "includes");
  assert_too_large (spaces, "MiB");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/tokens/preprocess", test_preprocess);
  g_test_add_func ("/tokens/lines", test_lines);
  g_test_add_func ("/tokens/script", test_script);
  g_test_add_func ("/tokens/expressions", test_expressions);
  g_test_add_func ("/tokens/limits", test_limits);
  return g_test_run ();
}
