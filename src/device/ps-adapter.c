#include "device/ps-adapter.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "device/ps-i2c-dev.h"
#include "device/sim/ps-virtual-adapter.h"
#include "device/usb/ps-usb.h"

#include <string.h>

GPtrArray *
ps_adapter_list (GError **usb_error)
{
  GPtrArray *adapters = ps_usb_list (usb_error);

  if (adapters == NULL)
    return ps_i2c_dev_list ();
  g_ptr_array_extend_and_steal (adapters, ps_i2c_dev_list ());
  return adapters;
}

static gboolean
parse_kind (const char *spec, PsAdapterKind *kind, GError **error)
{
  gsize length = strcspn (spec, ":");
  g_autoptr (GString) ids = g_string_new (NULL);

  for (*kind = 0; *kind < PS_ADAPTER_N_KINDS; ++*kind)
    {
      const char *id = ps_adapter_kind_id (*kind);

      if (strlen (id) == length && g_ascii_strncasecmp (id, spec, length) == 0)
        return TRUE;
      if (ps_adapter_kind_is_usb (*kind))
        g_string_append_printf (ids, "%s, ", id);
    }
  g_set_error (error, PS_ERROR, PS_ERROR_USAGE,
               _ ("“%s” is not an adapter. Choose one of %si2c:N and virtual:IMAGE"), spec,
               ids->str);
  return FALSE;
}

static gboolean
matches (const PsAdapterInfo *info, const char *which)
{
  const char *own = strchr (info->spec, ':');

  return which[0] == '\0' || (own != NULL && g_str_equal (own + 1, which))
         || g_strcmp0 (info->serial, which) == 0 || g_strcmp0 (info->location, which) == 0
         || (info->is_display && g_ascii_strcasecmp (info->name, which) == 0);
}

static PsAdapterInfo *
choose (const GPtrArray *found, const char *spec, GError **error)
{
  g_autoptr (GString) specs = g_string_new (NULL);

  for (guint i = 0; i < found->len; i++)
    g_string_append_printf (specs, "%s%s", i > 0 ? ", " : "",
                            ((const PsAdapterInfo *) found->pdata[i])->spec);

  if (found->len > 1)
    g_set_error (error, PS_ERROR, PS_ERROR_AMBIGUOUS,
                 _ ("Several adapters are attached. Name one of them: %s"), specs->str);
  else if (found->len == 0 && spec != NULL)
    g_set_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_NO_ADAPTER,
                 _ ("No adapter “%s” is attached. Check its cable, and see which adapters are "
                    "listed"),
                 spec);
  else if (found->len == 0)
    g_set_error_literal (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_NO_ADAPTER,
                         _ ("No USB adapter is attached. Plug one in, or name a display’s bus "
                            "(i2c:N) or a simulated EEPROM (virtual:IMAGE) as the adapter"));
  else if (spec == NULL && ((const PsAdapterInfo *) found->pdata[0])->only_when_picked)
    g_set_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_NO_ADAPTER,
                 _ ("%s may be a serial or JTAG board, so it is driven only if you name it as the "
                    "adapter"),
                 specs->str);
  else
    return ps_adapter_info_copy (found->pdata[0]);
  return NULL;
}

/* A board that may well be something else does not make the choice ambiguous. */
static void
drop_doubtful (GPtrArray *found)
{
  for (guint i = found->len; i-- > 0 && found->len > 1;)
    {
      const PsAdapterInfo *info = found->pdata[i];

      if (info->only_when_picked
          || g_error_matches (info->problem, PS_DEVICE_ERROR, PS_DEVICE_ERROR_WRONG_MODE))
        g_ptr_array_remove_index (found, i);
    }
}

PsAdapterInfo *
ps_adapter_find (const char *spec, GError **error)
{
  const char *colon = spec != NULL ? strchr (spec, ':') : NULL;
  const char *which = colon != NULL ? colon + 1 : "";
  PsAdapterKind kind = PS_ADAPTER_CH341;

  if (spec != NULL && !parse_kind (spec, &kind, error))
    return NULL;
  if (kind == PS_ADAPTER_VIRTUAL)
    return ps_virtual_describe (which, error);
  if (kind == PS_ADAPTER_I2C_DEV && which[0] == '\0')
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_USAGE,
                           _ ("Name the bus by its number or connector, as in i2c:5 or i2c:eDP-1"));
      return NULL;
    }

  g_autoptr (GPtrArray) found =
      kind == PS_ADAPTER_I2C_DEV ? ps_i2c_dev_list () : ps_usb_list (error);

  if (found == NULL)
    return NULL;
  if (spec == NULL)
    drop_doubtful (found);
  for (guint i = found->len; spec != NULL && i-- > 0;)
    if (((const PsAdapterInfo *) found->pdata[i])->kind != kind
        || !matches (found->pdata[i], which))
      g_ptr_array_remove_index (found, i);
  return choose (found, spec, error);
}

PsBus *
ps_adapter_open (const PsAdapterInfo *info, GError **error)
{
  if (info->kind == PS_ADAPTER_VIRTUAL)
    return ps_virtual_open (info, error);
  if (info->kind == PS_ADAPTER_I2C_DEV)
    return ps_i2c_dev_open (info, error);
  return ps_usb_open (info, error);
}

char *
ps_adapter_get_key (const PsAdapterInfo *info)
{
  if (info->kind == PS_ADAPTER_VIRTUAL)
    return g_strconcat (PS_VIRTUAL_PREFIX, info->location, NULL);
  return g_strdup (info->spec);
}

char *
ps_adapter_describe (const PsAdapterInfo *info)
{
  g_autofree char *file = g_filename_display_basename (info->location);

  if (info->kind == PS_ADAPTER_VIRTUAL)
    return g_strdup_printf (_ ("Simulated EEPROM in %s (a simulation: no hardware is touched)"),
                            file);
  return g_strdup_printf ("%s (%s)", info->name, info->spec);
}
