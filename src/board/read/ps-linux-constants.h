/* The numbers behind the names that devicetrees and drivers take from Linux's headers. */
#pragma once

#include "panel/ps-fact.h"

#define PS_LINUX_GPIO_ACTIVE_LOW 1

/* A number of Linux's that stands for a choice of a fact. Each list ends with a NULL name. */
typedef struct
{
  const char *name;
  guint32 code;
  PsFact fact;
  const char *id;
} PsLinuxChoice;

extern const PsLinuxChoice ps_linux_dsi_formats[];
extern const PsLinuxChoice ps_linux_bus_formats[];

gboolean ps_linux_constant_find (const char *name, gint64 *value);
