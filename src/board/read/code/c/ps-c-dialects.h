/* What a call means for the panel, by its name. */
#pragma once

#include <glib.h>

typedef enum
{
  PS_CALL_WRITE,
  PS_CALL_DATA,  /* extends the last write */
  PS_CALL_COUNT, /* announces the size of the next write */
  PS_CALL_TYPE,  /* announces its packet type */
  PS_CALL_READ,
  PS_CALL_QUEUE, /* MediaTek's packed words */
  PS_CALL_WAIT,
  PS_CALL_PIN,
  PS_CALL_RAIL,
  PS_CALL_VIDEO,
  PS_CALL_BACKLIGHT,
} PsCAction;

typedef enum
{
  /* A vendor's habit, and no library's function: a definition in the file may say otherwise, and
   * the whole trace decides how wide its words are. */
  PS_DIALECT_HABIT = 1 << 0,
  PS_DIALECT_GUESS = 1 << 1, /* the name only hints at it */
  PS_DIALECT_GENERIC = 1 << 2,
  PS_DIALECT_DSI = 1 << 3,
  PS_DIALECT_SPI = 1 << 4,
  PS_DIALECT_LOGICAL = 1 << 5,    /* a Linux GPIO */
  PS_DIALECT_TICKS = 1 << 6,      /* a wait that counts the system's ticks */
  PS_DIALECT_NAMED_TIME = 1 << 7, /* a wait with its factor in its name, as Delay100us */
} PsCDialectFlags;

typedef struct
{
  const char *pattern; /* a regular expression that ignores case */
  PsCAction action;
  /* A letter for each argument; NULL takes the numbers that follow the handles.
   *   _ ignored      b a byte       * all further bytes    w 16 bits, high first    l low first
   *   p a pointer    n its length   k a count that includes the command             t a packet type
   *   x a pin or a supply           v a level              d a time       r the size of a reply
   *   W a command of 16 bits        q a command that may have QSPI's opcode around it
   *   m Linux's struct mipi_dsi_msg
   *   0 a zero byte, for which there is no argument        ! the call is not for the panel
   * Before them, two upper-case hex digits and ":" give a fixed command, or "T" and two a type. */
  const char *arguments;
  PsCDialectFlags flags;
  double factor; /* to ms; or whether something goes on */
} PsCDialect;

const PsCDialect *ps_c_dialect_find (const char *name);
