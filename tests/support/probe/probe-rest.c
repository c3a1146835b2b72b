/* Tells when the program is at rest: every event handled, every idle and short timer run, every
 * frame drawn, and no thread at work. None of that depends on how fast the machine is. */

#include "probe.h"

#include <fcntl.h>
#include <gdk/x11/gdkx.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

/* GTK's longest delay in answering input is the 250 ms of a button pressed by key. */
#define SHORT_TIMER_US (260 * G_TIME_SPAN_MILLISECOND)
/* gui.py makes the double-click time longer than this, so that no delay can part two clicks. */
#define CLICK_TIMER_US (10 * G_TIME_SPAN_HOUR)
/* An animation and a long job never come to rest, and a test may want to act while they go on. */
#define MAX_TIMERS 20
#define MAX_THREAD_CPU_US G_TIME_SPAN_SECOND
#define MAX_PAUSE_MS 32
#define LAST_PRIORITY (G_PRIORITY_LOW + 100)

typedef struct
{
  GDBusMethodInvocation *invocation;
  guint n_timers;
  guint pause_ms;
  gint64 thread_cpu_us; /* at the start */
} Wait;

static guint next_source_id = 1;
static GSList *click_timers;
static gulong n_own_requests;

static gboolean probe_rest_check_cb (gpointer data);

static gint64
get_cpu_us (clockid_t clock)
{
  struct timespec time;

  clock_gettime (clock, &time);
  return time.tv_sec * G_TIME_SPAN_SECOND + time.tv_nsec / 1000;
}

static gint64
get_other_threads_cpu_us (void)
{
  return get_cpu_us (CLOCK_PROCESS_CPUTIME_ID) - get_cpu_us (CLOCK_THREAD_CPUTIME_ID);
}

/* Running, waiting for a processor, or waiting for the disk. */
static gboolean
is_thread_at_work (const char *id)
{
  g_autofree char *path = g_strdup_printf ("/proc/self/task/%s/stat", id);
  int fd = open (path, O_RDONLY | O_CLOEXEC);
  char line[64] = "";
  const char *name_end;

  if (fd < 0)
    return FALSE;
  name_end = read (fd, line, sizeof line - 1) > 0 ? strrchr (line, ')') : NULL;
  close (fd);
  return name_end != NULL && (name_end[2] == 'R' || name_end[2] == 'D');
}

static gboolean
is_any_thread_at_work (void)
{
  g_autoptr (GDir) threads = g_dir_open ("/proc/self/task", 0, NULL);
  const char *id;

  while ((id = g_dir_read_name (threads)) != NULL)
    if (g_ascii_strtoll (id, NULL, 10) != getpid () && is_thread_at_work (id))
      return TRUE;
  return FALSE;
}

/* When the last of the short timers set since the previous look is due, or 0. Each counts once, so
 * one that repeats holds nothing up. */
static gint64
take_new_timers (void)
{
  guint newest_id = g_idle_add (probe_rest_check_cb, NULL);
  gint64 now_us = g_get_monotonic_time (), due_us = 0;

  g_source_remove (newest_id);
  for (; next_source_id < newest_id; next_source_id++)
    {
      GSource *source = g_main_context_find_source_by_id (NULL, next_source_id);
      gint64 ready_us;

      if (source == NULL || source == g_main_current_source ())
        continue;
      ready_us = g_source_get_ready_time (source);
      if (ready_us > now_us + CLICK_TIMER_US)
        click_timers = g_slist_prepend (click_timers, g_source_ref (source));
      else if (ready_us < now_us + SHORT_TIMER_US)
        due_us = MAX (due_us, ready_us);
    }
  return due_us;
}

/* A round trip, after which all that the server has sent is in the queue. */
static gboolean
sync_and_check_buttons (Display *display)
{
  Window window;
  int place;
  guint state;

  n_own_requests++;
  XQueryPointer (display, DefaultRootWindow (display), &window, &window, &place, &place, &place,
                 &place, &state);
  return (state & (Button1Mask | Button2Mask | Button3Mask)) != 0;
}

/* Lets the double-click time run out, so that the next click is a first one. */
static void
end_clicks (void)
{
  for (const GSList *each = click_timers; each != NULL; each = each->next)
    if (!g_source_is_destroyed (each->data))
      g_source_set_ready_time (each->data, 0);
  g_clear_slist (&click_timers, (GDestroyNotify) g_source_unref);
}

static gboolean
check_again (Wait *wait, gint64 delay_ms)
{
  g_timeout_add_full (LAST_PRIORITY, MAX (delay_ms, 0), probe_rest_check_cb, wait, NULL);
  return G_SOURCE_REMOVE;
}

static gboolean
answer (Wait *wait, Display *display, gboolean at_rest)
{
  guint64 n_requests = XNextRequest (display) - n_own_requests;

  g_dbus_method_invocation_return_value (wait->invocation,
                                         g_variant_new ("(tb)", n_requests, at_rest));
  g_free (wait);
  return G_SOURCE_REMOVE;
}

/* Runs only when no other source is ready. */
static gboolean
probe_rest_check_cb (gpointer data)
{
  Wait *wait = data;
  Display *display = gdk_x11_display_get_xdisplay (gdk_display_get_default ());
  gboolean is_held = sync_and_check_buttons (display);
  /* Threads come first: one that has just finished has left its result in the main loop. */
  gboolean is_working = is_any_thread_at_work ();
  gint64 due_us;

  if (g_main_context_pending (NULL))
    return check_again (wait, 0);
  if (is_working && get_other_threads_cpu_us () - wait->thread_cpu_us < MAX_THREAD_CPU_US)
    {
      wait->pause_ms = CLAMP (wait->pause_ms * 2, 1, MAX_PAUSE_MS);
      return check_again (wait, wait->pause_ms);
    }

  due_us = take_new_timers ();
  if (due_us > 0 && wait->n_timers++ < MAX_TIMERS)
    return check_again (wait, (due_us - g_get_monotonic_time ()) / G_TIME_SPAN_MILLISECOND + 1);
  if (click_timers != NULL && !is_held)
    {
      end_clicks ();
      return check_again (wait, 0);
    }
  return answer (wait, display, due_us == 0 && !is_working);
}

void
probe_rest_await (GDBusMethodInvocation *invocation)
{
  Wait wait = { .invocation = invocation, .thread_cpu_us = get_other_threads_cpu_us () };

  check_again (g_memdup2 (&wait, sizeof wait), 0);
}
