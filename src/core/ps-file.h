/* Reading whole files within a limit, and replacing them safely. Errors name the file. */
#pragma once

#include <glib.h>

/* @path may be "-" for standard input. A file over @max_bytes is refused without being read. */
GBytes *ps_file_read (const char *path, gsize max_bytes, GError **error);

/* Replaces @path atomically and syncs it: afterwards it holds all the old or all the new contents.
 * Follows a symbolic link and keeps the permissions. @path may be "-" for standard output. */
gboolean ps_file_write (const char *path, GBytes *contents, GError **error);
gboolean ps_file_write_text (const char *path, const char *text, GError **error);

/* Starts the message of *@error, if there is one, with the file that it is about. */
void ps_file_prefix_error (GError **error, const char *path);
/* @path for people to read, with “~” for the home folder. */
char *ps_file_describe_path (const char *path);
/* Whether both name one existing file, by whatever paths. */
gboolean ps_file_is_same (const char *path, const char *other);

/* Creates a folder and its parents, if needed. */
gboolean ps_file_make_folder (const char *path, GError **error);
