#include "board/read/ps-tokens.h"
#include "support/ps-fuzz.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autofree char *text = g_strndup (size > 0 ? (const char *) data : "", size);
  g_autoptr (GError) error = NULL;
  g_autoptr (PsTokens) script = ps_tokens_split (text, PS_LANGUAGE_SCRIPT, NULL);
  g_autoptr (PsTokens) tokens = ps_tokens_preprocess (text, NULL, &error);

  g_assert ((tokens == NULL) == (error != NULL));
  g_assert (script == NULL || script->first[script->count].kind == PS_TOKEN_END);
  for (guint i = 0; tokens != NULL && i < MIN (tokens->count, 1000); i++)
    {
      const PsToken *at = &tokens->first[i];
      g_autoptr (GBytes) bytes = ps_token_unescape (at);
      gint64 value;

      g_assert (at->kind != PS_TOKEN_END && g_utf8_validate (at->text, -1, NULL));
      ps_token_evaluate (&at, NULL, NULL, &value, NULL);
      g_assert (at <= tokens->first + tokens->count);
    }
  return 0;
}
