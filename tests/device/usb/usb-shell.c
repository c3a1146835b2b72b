/* Gives the tests the USB layer without the EEPROM logic above it. Answers each line of standard
 * input with one line: "ok" and a result, or "error", a PsDeviceError and its message.
 *
 *   open SPEC                   flags, max_read, max_write and clock_khz
 *   transfer 50w0010 50r16 ...  the bytes that the last message read
 *   close
 *   products                    KIND:VENDOR:PRODUCT of all that can be driven
 *   watch
 *   wait MILLISECONDS           "changed" and the adapters, or "quiet" */
#include "core/ps-text.h"
#include "device/usb/ps-usb-bus.h"

#include <stdio.h>
#include <string.h>

#define MAX_MESSAGES 3
#define MAX_LENGTH 512

typedef struct
{
  PsBus *bus;
  PsUsbWatch *watch;
  gboolean changed;
  GString *result;
} Shell;

static gboolean
do_open (Shell *shell, char **words, GError **error)
{
  g_autoptr (GPtrArray) adapters = ps_usb_list (error);

  for (guint i = 0; adapters != NULL && i < adapters->len; i++)
    {
      const PsAdapterInfo *info = adapters->pdata[i];

      if (!g_str_equal (info->spec, words[0]))
        continue;
      shell->bus = ps_usb_open (info, error);
      if (shell->bus == NULL)
        return FALSE;
      g_string_printf (shell->result, " %u %zu %zu %u", shell->bus->caps.flags,
                       shell->bus->caps.max_read, shell->bus->caps.max_write,
                       shell->bus->caps.clock_khz);
      return TRUE;
    }
  g_set_error_literal (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_NO_ADAPTER, "not listed");
  return FALSE;
}

static gboolean
do_transfer (Shell *shell, char **words, GError **error)
{
  guint8 data[MAX_MESSAGES][MAX_LENGTH] = { { 0 } };
  PsI2cMessage messages[MAX_MESSAGES] = { { 0 } };
  guint count = g_strv_length (words);

  g_assert_true (count >= 1 && count <= MAX_MESSAGES);
  for (guint i = 0; i < count; i++)
    {
      PsI2cMessage *message = &messages[i];
      char *rest;

      message->address = g_ascii_strtoull (words[i], &rest, 16);
      message->read = *rest++ == 'r';
      message->data = data[i];
      message->length = message->read ? g_ascii_strtoull (rest, NULL, 10) : strlen (rest) / 2;
      g_assert_true (message->length <= MAX_LENGTH);
      for (gsize j = 0; !message->read && j < message->length; j++)
        data[i][j] =
            g_ascii_xdigit_value (rest[2 * j]) * 16 + g_ascii_xdigit_value (rest[2 * j + 1]);
    }
  if (!ps_bus_transfer (shell->bus, messages, count, error))
    return FALSE;

  const PsI2cMessage *last = &messages[count - 1];
  g_autofree char *hex = ps_text_to_hex (last->data, last->read ? last->length : 0);

  g_string_printf (shell->result, " %s", hex);
  return TRUE;
}

static gboolean
do_close (Shell *shell, char **words, GError **error)
{
  g_clear_pointer (&shell->bus, ps_bus_close);
  return TRUE;
}

static gboolean
do_products (Shell *shell, char **words, GError **error)
{
  for (const PsUsbDriver *const *driver = ps_usb_drivers; *driver != NULL; driver++)
    for (const PsUsbProduct *product = (*driver)->products; product->name != NULL; product++)
      if (product->wrong_mode == NULL)
        g_string_append_printf (shell->result, " %s:%04x:%04x",
                                ps_adapter_kind_id ((*driver)->kind), product->vendor_id,
                                product->product_id);
  return TRUE;
}

static void
raise_flag_cb (gpointer flag)
{
  *(gboolean *) flag = TRUE;
}

static gboolean
do_watch (Shell *shell, char **words, GError **error)
{
  shell->watch = ps_usb_watch_new (raise_flag_cb, &shell->changed);
  return TRUE;
}

static gboolean
do_wait (Shell *shell, char **words, GError **error)
{
  gboolean expired = FALSE;
  guint timeout =
      g_timeout_add_once (g_ascii_strtoull (words[0], NULL, 10), raise_flag_cb, &expired);

  shell->changed = FALSE;
  while (!shell->changed && !expired)
    g_main_context_iteration (NULL, TRUE);
  if (!expired)
    g_source_remove (timeout);
  g_string_assign (shell->result, shell->changed ? " changed" : " quiet");

  g_autoptr (GPtrArray) adapters = ps_usb_list (error);

  for (guint i = 0; adapters != NULL && i < adapters->len; i++)
    g_string_append_printf (shell->result, " %s", ((PsAdapterInfo *) adapters->pdata[i])->spec);
  return adapters != NULL;
}

static const struct
{
  const char *name;
  gboolean (*run) (Shell *shell, char **words, GError **error);
} commands[] = {
  { "open", do_open },         { "transfer", do_transfer }, { "close", do_close },
  { "products", do_products }, { "watch", do_watch },       { "wait", do_wait },
};

static void
answer (Shell *shell, char *line)
{
  g_auto (GStrv) words = g_strsplit (g_strstrip (line), " ", -1);
  g_autoptr (GError) error = NULL;
  gsize i = 0;

  while (i < G_N_ELEMENTS (commands) && g_strcmp0 (commands[i].name, words[0]) != 0)
    i++;
  g_assert_true (i < G_N_ELEMENTS (commands));
  g_string_truncate (shell->result, 0);
  if (commands[i].run (shell, words + 1, &error))
    printf ("ok%s\n", shell->result->str);
  else
    printf ("error %d %s\n", error->code, error->message);
  fflush (stdout);
}

int
main (void)
{
  Shell shell = { .result = g_string_new (NULL) };
  char line[4 * MAX_LENGTH];

  while (fgets (line, sizeof line, stdin) != NULL)
    answer (&shell, line);
  ps_bus_close (shell.bus);
  ps_usb_watch_free (shell.watch);
  g_string_free (shell.result, TRUE);
  return 0;
}
