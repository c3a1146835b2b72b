#include "edid/ps-mode-request.h"

#include "core/ps-error.h"
#include "core/ps-field.h"
#include "core/ps-i18n.h"
#include "timing/ps-gtf.h"
#include "timing/ps-ovt.h"
#include "timing/text/ps-mode-text.h"

#include <math.h>
#include <string.h>

/* 72.8 Hz is called 72. */
#define RATE_TOLERANCE_HZ 1

gboolean
ps_mode_size_parse (const char *text, PsModeSize *size, GError **error)
{
  g_autoptr (GRegex) pattern =
      g_regex_new ("^([0-9]{1,6}) ?(?:x|×| ) ?([0-9]{1,6})([ip]?)(?:[@ ]+(.+)|(?<=[ip])(.+))?$",
                   G_REGEX_CASELESS, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;

  if (!g_utf8_validate (text, -1, NULL) || !g_regex_match (pattern, text, 0, &match))
    {
      g_set_error (error, PS_ERROR, PS_ERROR_USAGE,
                   _ ("Give a size and a rate such as 1366x768@60, not “%s”"), text);
      return FALSE;
    }

  g_auto (GStrv) parts = g_match_info_fetch_all (match);
  guint count = g_strv_length (parts);

  *size = (PsModeSize){
    .h_active = (int) g_ascii_strtoll (parts[1], NULL, 10),
    .v_active = (int) g_ascii_strtoll (parts[2], NULL, 10),
    .interlaced = g_ascii_tolower (parts[3][0]) == 'i',
  };
  return count <= 4 || ps_quantity_parse (parts[count - 1], PS_UNIT_HZ, &size->refresh_hz, error);
}

static gboolean
has_size (const PsMode *mode, const PsModeSize *size)
{
  return mode->h_active == size->h_active && mode->v_active == size->v_active
         && mode->interlaced == size->interlaced
         && (size->refresh_hz == 0
             || fabs (ps_mode_get_refresh_hz (mode) - size->refresh_hz) < RATE_TOLERANCE_HZ);
}

GArray *
ps_coded_modes_search (PsModeSource source, const char *text, gboolean interlaced,
                       int reduced_blanking, GError **error)
{
  g_autoptr (GArray) modes = ps_coded_modes_list (source);
  PsModeSize size = { 0 };
  guint code = 0;
  gboolean by_code = ps_mode_code_parse (text, &code);
  gboolean by_size = !by_code && *text != '\0';

  if (by_size && !ps_mode_size_parse (text, &size, error))
    return NULL;
  size.interlaced |= interlaced;

  for (guint i = modes->len; i-- > 0;)
    {
      const PsCodedMode *row = &g_array_index (modes, PsCodedMode, i);

      if ((by_code && row->code != code) || (by_size && !has_size (&row->mode, &size))
          || (interlaced && !row->mode.interlaced)
          || (reduced_blanking != 0 && row->reduced_blanking != reduced_blanking))
        g_array_remove_index (modes, i);
    }
  if (modes->len > 0)
    return g_steal_pointer (&modes);

  if (interlaced || reduced_blanking != 0)
    g_set_error_literal (error, PS_ERROR, PS_ERROR_NOT_FOUND,
                         _ ("The table has no such timing with that interlacing and blanking"));
  else
    g_set_error (error, PS_ERROR, PS_ERROR_NOT_FOUND,
                 _ ("The table has no timing “%s”. Leave that out to list them all"), text);
  return NULL;
}

gboolean
ps_mode_method_is_formula (PsModeMethod method)
{
  return method <= PS_MODE_METHOD_GTF;
}

static gboolean
refuse_code (const char *name, GError **error)
{
  g_set_error (error, PS_ERROR, PS_ERROR_NOT_FOUND,
               _ ("There is no mode “%s”. The “timing” command lists the codes"), name);
  return FALSE;
}

gboolean
ps_mode_request_parse (const char *text, PsModeRequest *request, GError **error)
{
  static const PsChoice prefixes[] = {
    { PS_MODE_METHOD_CVT, "cvt" },
    { PS_MODE_METHOD_CVT_REDUCED_1, "cvt-rb" },
    { PS_MODE_METHOD_CVT_REDUCED_2, "cvt-rb2" },
    { PS_MODE_METHOD_CVT_REDUCED_3, "cvt-rb3" },
    { PS_MODE_METHOD_GTF, "gtf" },
    { PS_MODE_METHOD_OVT, "ovt" },
    { PS_MODE_METHOD_DMT, "dmt" },
    { PS_MODE_METHOD_VIC, "vic" },
    { 0 },
  };
  const char *colon = strchr (text, ':');

  *request = (PsModeRequest){ PS_MODE_METHOD_MODELINE, .modeline = text };
  if (strpbrk (text, " \t\n=") != NULL || strpbrk (text, ":@") == NULL)
    return TRUE;
  if (colon == NULL)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_USAGE,
                   _ ("A size and a rate need a formula for their blanking, as in cvt-rb:%s"),
                   text);
      return FALSE;
    }

  g_autofree char *id = g_strndup (text, colon - text);
  const PsChoice *prefix = ps_choice_parse (prefixes, id, error);

  if (prefix == NULL)
    return FALSE;
  request->method = prefix->code;
  if (ps_mode_method_is_formula (request->method))
    return ps_mode_size_parse (colon + 1, &request->size, error);
  return ps_mode_code_parse (colon + 1, &request->code) || refuse_code (text, error);
}

static gboolean
look_up (PsModeSource source, guint code, PsMode *mode, GError **error)
{
  g_autofree char *name = ps_mode_code_format (source, code);
  PsCodedMode found;

  if (!ps_coded_mode_find (source, code, &found))
    return refuse_code (name, error);
  *mode = found.mode;
  return TRUE;
}

gboolean
ps_mode_request_get_mode (const PsModeRequest *self, PsMode *mode, GError **error)
{
  PsModeSize size = self->size;
  PsGtf gtf = { size.h_active, size.v_active, size.refresh_hz, .interlaced = size.interlaced };
  PsCvt cvt = { size.h_active, size.v_active, size.refresh_hz, .interlaced = size.interlaced };

  switch (self->method)
    {
    case PS_MODE_METHOD_MODELINE:
      return ps_mode_text_parse (self->modeline, mode, NULL, error);
    case PS_MODE_METHOD_OVT:
      if (!size.interlaced)
        return ps_ovt_calculate (size.h_active, size.v_active, size.refresh_hz, mode, error);
      g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED, _ ("OVT has no interlaced modes"));
      return FALSE;
    case PS_MODE_METHOD_DMT:
      return look_up (PS_MODE_SOURCE_DMT, self->code, mode, error);
    case PS_MODE_METHOD_VIC:
      return look_up (PS_MODE_SOURCE_VIC, self->code, mode, error);
    case PS_MODE_METHOD_GTF:
      return ps_gtf_calculate (&gtf, mode, error);
    default:
      cvt.blanking = (PsCvtBlanking) self->method;
      return ps_cvt_calculate (&cvt, mode, error);
    }
}

char *
ps_mode_request_dup_remark (const PsModeRequest *self)
{
  char *remark = NULL;
  PsMode mode;

  if (self->method == PS_MODE_METHOD_MODELINE)
    ps_mode_text_parse (self->modeline, &mode, &remark, NULL);
  return remark;
}

gboolean
ps_edid_add_request (PsEdid *self, const PsModeRequest *request, PsModePlace place, char **new_path,
                     GError **error)
{
  PsMode mode;

  if (!ps_mode_request_get_mode (request, &mode, error))
    return FALSE;
  if (request->method == PS_MODE_METHOD_VIC && place == PS_MODE_PLACE_VIC)
    return ps_edid_add_vic (self, request->code, new_path, error);
  return ps_edid_add_mode (self, &mode, place, new_path, error);
}
