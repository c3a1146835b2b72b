#pragma once

#include "document/ps-document.h"

#define CLOCK "base.descriptor1.pixel_clock_khz"

PsDocument *open_document (const char *name);
const char *value_of (PsDocument *document, const char *path);
char *scratch_path (const char *name);

void add_undo_tests (void);
void add_file_tests (void);
void add_inherited_tests (void);
void add_mode_and_summary_tests (void);
