/* Makes GTK draw with cairo, unless the user has chosen for it. Every picture of ours is cairo's
 * anyway, and loading OpenGL would double the time and memory that a start takes. */
#pragma once

/* Call before any thread exists, since it changes the environment. */
void ps_renderer_choose (void);
/* Call once GTK has started. It restores the environment for the programs that we launch. */
void ps_renderer_confirm (void);
