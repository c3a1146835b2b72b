/* From a file that is no PDF to the text that is read as a datasheet. */
#pragma once

#include "datasheet/ps-datasheet.h"

/* UTF-8, within the stated limits. */
char *ps_datasheet_extract_text (GBytes *bytes, GError **error);
