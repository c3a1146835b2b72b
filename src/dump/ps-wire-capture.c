/* Apart from ps-dump-wire.c, so that only a program that asks for it is linked with libarchive. */
#include "capture/i2c/ps-i2c-decode.h"
#include "capture/read/ps-capture-file.h"
#include "core/ps-error.h"
#include "dump/ps-dump-wire.h"

PsI2cLog *
ps_wire_decode_capture (GBytes *file, GError **error)
{
  g_autoptr (GError) failure = NULL;
  g_autoptr (PsCapture) capture = ps_capture_read_bytes (file, &failure);
  PsI2cLog *log = capture != NULL ? ps_i2c_decode (capture, NULL, NULL, &failure) : NULL;

  if (log == NULL)
    g_set_error_literal (error, PS_ERROR,
                         capture == NULL ? PS_ERROR_WRONG_KIND : PS_ERROR_NOT_FOUND,
                         failure->message);
  return log;
}
