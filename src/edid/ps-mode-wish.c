#include "edid/ps-mode-wish.h"

#include "core/ps-i18n.h"
#include "edid/ps-mode-request.h"

#include <math.h>

/* Above it, a video format's long blanking needs a clock that many displays do not reach. */
#define MAX_FORMAT_HZ 60

static guint
ps_mode_wish_find_vic (const char *text, const PsModeSize *size)
{
  g_autoptr (GArray) found =
      ps_coded_modes_search (PS_MODE_SOURCE_VIC, text, size->interlaced, 0, NULL);

  for (guint i = 0; found != NULL && size->refresh_hz <= MAX_FORMAT_HZ && i < found->len; i++)
    {
      const PsCodedMode *format = &g_array_index (found, PsCodedMode, i);

      if (fabs (ps_mode_get_refresh_hz (&format->mode) - size->refresh_hz) < 0.01)
        return format->code;
    }
  return 0;
}

gboolean
ps_mode_wish_parse (const char *text, PsMode *mode, guint *vic, GPtrArray *notes, GError **error)
{
  PsModeRequest request = { PS_MODE_METHOD_CVT_REDUCED_2 };
  char *note = NULL;

  if (ps_mode_size_parse (text, &request.size, NULL) && request.size.refresh_hz > 0)
    {
      request.code = ps_mode_wish_find_vic (text, &request.size);
      if (request.code != 0)
        request.method = PS_MODE_METHOD_VIC;
      note =
          request.code != 0
              ? g_strdup_printf (_ ("The timing is that of video format (VIC) %u."), request.code)
              : g_strdup (_ ("The timing is calculated with CVT, reduced blanking 2."));
    }
  else if (ps_mode_request_parse (text, &request, error))
    note = ps_mode_request_dup_remark (&request);
  else
    return FALSE;

  if (note != NULL)
    g_ptr_array_add (notes, note);
  *vic = request.method == PS_MODE_METHOD_VIC ? request.code : 0;
  return ps_mode_request_get_mode (&request, mode, error);
}
