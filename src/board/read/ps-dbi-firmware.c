/* The firmware file of Linux's panel-mipi-dbi driver: a header, then command, count, parameters. */
#include "board/read/ps-board-private.h"
#include "core/ps-error.h"
#include "core/ps-i18n.h"

#include <math.h>
#include <string.h>

#define VERSION 1
#define HEADER_SIZE 16
#define WAIT_COMMAND 0x00

static const char magic[HEADER_SIZE - 1] = "MIPI DBI";

gboolean
ps_dbi_firmware_sniff (GBytes *bytes)
{
  return g_bytes_get_size (bytes) >= HEADER_SIZE
         && memcmp (g_bytes_get_data (bytes, NULL), magic, sizeof magic) == 0;
}

/* A wait is one byte, so a longer one is written as several. */
static void
ps_dbi_firmware_add_wait (PsSteps *steps, guint8 wait_ms)
{
  PsStep *last = steps->len > 0 ? steps->pdata[steps->len - 1] : NULL;

  if (last != NULL && last->wait_ms > 0 && fmod (last->wait_ms, G_MAXUINT8) == 0
      && last->wait_ms + wait_ms <= PS_STEP_MAX_WAIT_MS)
    last->wait_ms += wait_ms;
  else
    ps_steps_add_wait (steps, wait_ms);
}

gboolean
ps_dbi_firmware_read (PsBoardFile *file, GError **error)
{
  gsize size = 0;
  const guint8 *data = g_bytes_get_data (file->bytes, &size);

  if (!ps_dbi_firmware_sniff (file->bytes))
    return TRUE;
  if (data[HEADER_SIZE - 1] != VERSION)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_TOO_NEW,
                   _ ("This panel-mipi-dbi firmware is of version %u, and only version 1 is known"),
                   data[HEADER_SIZE - 1]);
      return FALSE;
    }

  PsPlace place = { 0, ps_board_file_keep_text (file, _ ("the firmware")), "" };
  PsBoardDraft *draft = ps_board_file_add_draft (file, NULL, _ ("panel-mipi-dbi firmware"), place);

  draft->steps_place[PS_STEPS_ON] = place;
  for (gsize at = HEADER_SIZE; at < size && draft->on->len <= PS_STEPS_MAX; at += 2 + data[at + 1])
    {
      if (size - at < 2 || size - at - 2 < data[at + 1])
        {
          ps_board_draft_remark (draft, PS_TRUST_LEFT_EMPTY, place,
                                 _ ("The file ends inside the command at offset 0x%zX, which is "
                                    "left out. Linux refuses such a file."),
                                 at);
          break;
        }
      if (data[at] == WAIT_COMMAND && data[at + 1] == 1)
        ps_dbi_firmware_add_wait (draft->on, data[at + 2]);
      else
        ps_step_append_bytes (ps_steps_add_write (draft->on, PS_FAMILY_DCS, data + at, 1),
                              data + at + 2, data[at + 1]);
    }
  if (draft->on->len == 0)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_NOT_FOUND,
                           _ ("This panel-mipi-dbi firmware holds no whole command"));
      return FALSE;
    }
  ps_board_draft_put_text (draft, PS_FACT_INTERFACE, "spi", place, PS_TRUST_INFERRED,
                           _ ("The driver that loads such a file drives SPI panels. Their size and "
                              "pins are in the devicetree."));
  return ps_steps_check (draft->on, error);
}
