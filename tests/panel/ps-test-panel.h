#pragma once

#include "panel/ps-library.h"

/* Ends with NULL. */
extern const char *const ps_test_builtin_ids[];

/* A library panel, or with NULL an empty one, after edits like "a.b=1 c.d=2". */
PsPanel *ps_test_open (const char *id, const char *edits);
/* Takes the EDID's paths too. */
void ps_test_edit (PsPanel *panel, const char *edits);
void ps_test_assert_contains (const char *text, const char *part);

void ps_test_add_profile (void);
void ps_test_add_checks (void);
void ps_test_add_link (void);
void ps_test_add_refresh (void);
void ps_test_add_replace (void);
void ps_test_add_drawings (void);
