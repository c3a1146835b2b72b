#include "edid/ps-mode-request.h"

#include "core/ps-error.h"
#include "core/ps-field.h"
#include "core/ps-i18n.h"
#include "edid/ps-edid-modes.h"
#include "timing/ps-gtf.h"
#include "timing/ps-ovt.h"
#include "timing/text/ps-mode-text.h"

#include <math.h>
#include <string.h>

/* 72.8 Hz is called 72. */
#define RATE_TOLERANCE_HZ 1
/* Above it, a video format's long blanking needs a clock that many displays do not reach. */
#define MAX_FORMAT_HZ 60
#define MAX_DETAILED_V_FRONT_PORCH 63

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

static double
fetch_number (const GMatchInfo *match, const char *name)
{
  g_autofree char *digits = g_match_info_fetch_named (match, name);

  return digits != NULL ? g_ascii_strtod (digits, NULL) : 0;
}

gboolean
ps_mode_name_parse (const char *text, PsModeSize *size, GError **error)
{
  g_autoptr (GRegex) pattern =
      g_regex_new ("^\\s*(?:(?:(?<width>\\d{1,5})\\s*[x×]\\s*(?<height>\\d{1,5})(?<scan>[pi])?"
                   "|(?<height>\\d{3,4})(?<scan>[pi])|(?<k>[48])k)(?!\\d*[x×]))?"
                   "\\s*(?:@|at)?\\s*(?:(?<hz>\\d{1,4}(?:\\.\\d+)?)\\s*(?:hz)?)?\\s*$",
                   G_REGEX_CASELESS | G_REGEX_DUPNAMES, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;

  *size = (PsModeSize){ 0 };
  if (g_utf8_validate (text, -1, NULL) && g_regex_match (pattern, text, 0, &match))
    {
      g_autofree char *scan = g_match_info_fetch_named (match, "scan");

      *size =
          (PsModeSize){ (int) fetch_number (match, "width"),
                        (int) (fetch_number (match, "height") + 540 * fetch_number (match, "k")),
                        fetch_number (match, "hz"),
                        scan != NULL && g_ascii_tolower (*scan) == 'i' };
    }

  /* A bare number could be lines or hertz. */
  if (size->v_active > 0 || (size->refresh_hz > 0 && strpbrk (text, "zZ@") != NULL))
    return TRUE;
  g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
               _ ("“%s” names no mode. Write it like 1920x1080@60, 1080p60 or 60Hz"), text);
  return FALSE;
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

/* A size with a rate. The lines alone will do where everybody means one width by them. */
static gboolean
parse_wish (const char *text, PsModeSize *size)
{
  static const PsModeSize usual[] = { { 720, 480 },   { 720, 576 },   { 1280, 720 }, { 1920, 1080 },
                                      { 2560, 1440 }, { 3840, 2160 }, { 7680, 4320 } };

  if (!ps_mode_name_parse (text, size, NULL) && !ps_mode_size_parse (text, size, NULL))
    return FALSE;
  for (guint i = 0; i < G_N_ELEMENTS (usual) && size->h_active == 0; i++)
    if (usual[i].v_active == size->v_active)
      size->h_active = usual[i].h_active;
  return size->h_active > 0 && size->refresh_hz > 0;
}

static PsModeRequest
choose_timing (const PsModeSize *size)
{
  g_autoptr (GArray) formats = ps_coded_modes_list (PS_MODE_SOURCE_VIC);

  for (guint i = 0; size->refresh_hz <= MAX_FORMAT_HZ && i < formats->len; i++)
    {
      const PsCodedMode *format = &g_array_index (formats, PsCodedMode, i);

      if (has_size (&format->mode, size)
          && fabs (ps_mode_get_refresh_hz (&format->mode) - size->refresh_hz) < 0.01)
        return (PsModeRequest){ PS_MODE_METHOD_VIC, .code = format->code, .chosen = TRUE };
    }
  return (PsModeRequest){ PS_MODE_METHOD_CVT_REDUCED_2, *size, .chosen = TRUE };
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
  PsModeSize size;

  *request = (PsModeRequest){ PS_MODE_METHOD_MODELINE, .modeline = text };
  if (parse_wish (text, &size))
    {
      *request = choose_timing (&size);
      return TRUE;
    }
  if (ps_mode_name_parse (text, &size, NULL)
      || (colon == NULL && strchr (text, '@') != NULL && strpbrk (text, " \t\n=") == NULL))
    {
      g_set_error (error, PS_ERROR, PS_ERROR_USAGE,
                   _ ("Give a size and a rate such as 1366x768@60, not “%s”"), text);
      return FALSE;
    }
  if (strpbrk (text, " \t\n=") != NULL || colon == NULL)
    return TRUE;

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

/* Reduced blanking 2 puts nearly all of its blank lines in front, more than a descriptor holds at a
 * high rate. A DisplayID block just for that would outgrow the 256 bytes of most displays. */
static gboolean
shorten_front_porch (PsMode *mode)
{
  int excess = mode->v_front_porch - MAX_DETAILED_V_FRONT_PORCH;
  PsMode shorter = *mode;

  shorter.v_front_porch -= excess;
  shorter.v_back_porch += excess;
  if (excess <= 0 || ps_mode_needs_displayid (&shorter))
    return FALSE;
  *mode = shorter;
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
      if (!ps_cvt_calculate (&cvt, mode, error))
        return FALSE;
      if (self->chosen)
        shorten_front_porch (mode);
      return TRUE;
    }
}

char *
ps_mode_request_dup_remark (const PsModeRequest *self)
{
  char *remark = NULL;
  PsMode mode;

  if (self->chosen && self->method == PS_MODE_METHOD_VIC)
    return g_strdup_printf (_ ("The timing is that of video format (VIC) %u."), self->code);
  if (self->chosen
      && ps_mode_request_get_mode (&(PsModeRequest){ self->method, self->size }, &mode, NULL)
      && shorten_front_porch (&mode))
    return g_strdup (_ ("The timing is calculated with CVT, reduced blanking 2. Its vertical sync "
                        "comes earlier, so that a detailed timing can hold it."));
  if (self->chosen)
    return g_strdup (_ ("The timing is calculated with CVT, reduced blanking 2."));
  if (self->method == PS_MODE_METHOD_MODELINE)
    ps_mode_text_parse (self->modeline, &mode, &remark, NULL);
  return remark;
}

guint
ps_mode_request_get_vic (const PsModeRequest *self)
{
  return self->method == PS_MODE_METHOD_VIC ? self->code : 0;
}

gboolean
ps_mode_request_read (const char *text, PsMode *mode, guint *vic, GPtrArray *notes, GError **error)
{
  PsModeRequest request;

  if (!ps_mode_request_parse (text, &request, error))
    return FALSE;

  char *note = ps_mode_request_dup_remark (&request);

  if (note != NULL)
    g_ptr_array_add (notes, note);
  *vic = ps_mode_request_get_vic (&request);
  return ps_mode_request_get_mode (&request, mode, error);
}
