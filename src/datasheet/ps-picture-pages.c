#include "datasheet/ps-picture-pages.h"

#include "datasheet/pages/ps-ocr.h"
#include "datasheet/pages/ps-pdf-tool.h"

#include <string.h>

/* Shares of a page's height that no word stands in: room for a table, and nearly all of it. */
#define TABLE_ROOM 0.08
#define PAGE_ROOM 0.55
/* Pictures smaller than this together, in square inches, are logos. */
#define MIN_PICTURE_AREA 3.0
#define MAX_LIST_BYTES ((gsize) 32 * 1024 * 1024)
#define MAX_THREADS 8

/* What a picture under such a heading may hold. */
static PsFound
find_expected (PsTopics topics)
{
  static const struct
  {
    PsTopics topic;
    PsFound parts;
  } expected[] = {
    { PS_TOPIC_RATINGS, PS_FOUND_TEMPERATURE },
    { PS_TOPIC_OPTICS, PS_FOUND_COLOR },
    { PS_TOPIC_SEQUENCE, PS_FOUND_SEQUENCE },
    { PS_TOPIC_TIMING, PS_FOUND_TIMING | PS_FOUND_SEQUENCE },
    { PS_TOPIC_ELECTRICAL, PS_FOUND_SUPPLY | PS_FOUND_TIMING | PS_FOUND_SEQUENCE | PS_FOUND_PINS },
    { PS_TOPIC_EDID, PS_FOUND_EDID },
  };
  PsFound parts = 0;

  if (topics == 0)
    return PS_FOUND_RESOLUTION | PS_FOUND_AREA | PS_FOUND_PINS | PS_FOUND_SUPPLY | PS_FOUND_TIMING;
  for (guint i = 0; i < G_N_ELEMENTS (expected); i++)
    if ((topics & expected[i].topic) != 0)
      parts |= expected[i].parts;
  return parts;
}

/* The area of each page's pictures, by its number. NULL if that cannot be told. */
static double *
measure_pictures (const PsPdfPages *pages, GCancellable *cancellable)
{
  static const char *const argv[] = { "pdfimages", "-list", "-", NULL };
  g_autoptr (GBytes) list =
      ps_tool_run (&(PsToolCall){ argv, pages->pdf, MAX_LIST_BYTES }, cancellable, NULL);

  if (list == NULL || g_bytes_get_size (list) == 0)
    return NULL;

  double *areas = g_new0 (double, pages->pages->len + 1);
  g_autofree char *text = g_strdup (g_bytes_get_data (list, NULL));

  for (char *rest = text, *row; (row = strsep (&rest, "\n")) != NULL;)
    {
      /* The page, the width and the height come first, and the resolutions near the end. */
      double fields[20];
      guint count = 0;

      for (char *field; count < G_N_ELEMENTS (fields) && (field = strsep (&row, " ")) != NULL;)
        if (*field != '\0')
          fields[count++] = g_ascii_strtod (field, NULL);
      if (count >= 14 && fields[0] >= 1 && fields[0] <= pages->pages->len)
        areas[(guint) fields[0]] +=
            fields[3] * fields[4] / fmax (fields[count - 4] * fields[count - 3], 1);
    }
  return areas;
}

typedef struct
{
  double room;      /* the highest stretch without words, as a share of the page */
  PsFound expected; /* under the headings of the stretches that have room for a table */
} Gaps;

/* Moves @index to the first line of the next page. */
static Gaps
find_gaps (const PsSheet *sheet, const PsPdfPage *page, guint number, guint *index)
{
  Gaps gaps = { 0 };
  double bottom = 0;

  for (gboolean more = TRUE; more; *index += more)
    {
      more = *index < sheet->count && sheet->lines[*index].page == number;

      double room =
          ((more ? sheet->lines[*index].box.top : 0.95 * page->height) - bottom) / page->height;

      if (room > TABLE_ROOM && (bottom > 0 || room > 2 * TABLE_ROOM))
        gaps.expected |= find_expected (*index > 0 ? sheet->lines[*index - 1].topics : 0);
      gaps.room = fmax (gaps.room, room);
      bottom = more ? fmax (bottom, sheet->lines[*index].box.bottom) : bottom;
    }
  return gaps;
}

GArray *
ps_draft_list_picture_pages (const PsDraft *self, const PsPdfPages *pages,
                             GCancellable *cancellable, GError **error)
{
  g_autoptr (GArray) numbers = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autofree double *areas = NULL;
  gboolean measured = FALSE;
  PsFound missing = ~self->found;

  for (guint number = 1, index = 0; number <= pages->pages->len; number++)
    {
      const PsPdfPage *page = ps_pdf_pages_get (pages, number);
      Gaps gaps = find_gaps (self->sheet, page, number, &index);
      /* Its own heading may be part of the picture, and its letters may be drawn as outlines. */
      gboolean is_bare = gaps.room > PAGE_ROOM || ps_page_is_garbled (page);
      PsFound basics = PS_FOUND_RESOLUTION | PS_FOUND_AREA | PS_FOUND_PINS | PS_FOUND_SUPPLY;

      if (is_bare && (missing & basics) != 0)
        g_array_append_val (numbers, number);
      else if ((missing & gaps.expected) != 0
               || (gaps.room > 1.4 * PAGE_ROOM
                   && (missing & (PS_FOUND_COLOR | PS_FOUND_TIMING)) != 0))
        {
          if (!measured)
            areas = measure_pictures (pages, cancellable);
          measured = TRUE;
          if (areas == NULL || areas[number] >= MIN_PICTURE_AREA
              || (is_bare && (missing & gaps.expected & (PS_FOUND_COLOR | PS_FOUND_SEQUENCE)) != 0))
            g_array_append_val (numbers, number);
        }
    }
  return g_cancellable_set_error_if_cancelled (cancellable, error) ? NULL
                                                                   : g_steal_pointer (&numbers);
}

typedef struct
{
  const PsPdfPages *pages;
  GCancellable *cancellable;
  GAsyncQueue *finished;
  guint number;
  PsPdfPage *page;
  GError *error;
} Job;

static void
run_job (gpointer data, gpointer user_data)
{
  Job *job = data;

  if (!g_cancellable_set_error_if_cancelled (job->cancellable, &job->error))
    job->page = ps_page_recognize (job->pages, job->number, job->cancellable, &job->error);
  g_async_queue_push (job->finished, job);
}

gboolean
ps_pdf_pages_recognize (PsPdfPages *pages, GArray *numbers, const PsDatasheetOptions *options,
                        char **problem, GCancellable *cancellable, GError **error)
{
  guint count = MIN (numbers->len, PS_MAX_PICTURE_PAGES);
  Job jobs[PS_MAX_PICTURE_PAGES];
  g_autoptr (GAsyncQueue) finished = g_async_queue_new ();
  GThreadPool *pool = g_thread_pool_new (
      run_job, NULL, (int) MIN (g_get_num_processors (), MAX_THREADS), FALSE, NULL);

  for (guint i = 0; i < count; i++)
    {
      jobs[i] = (Job){ pages, cancellable, finished, g_array_index (numbers, guint, i) };
      g_thread_pool_push (pool, &jobs[i], NULL);
    }
  for (guint done = 0; done <= count; done++)
    {
      if (options->progress != NULL && !g_cancellable_is_cancelled (cancellable))
        options->progress (done, count, options->user_data);
      if (done < count)
        g_async_queue_pop (finished);
    }
  g_thread_pool_free (pool, FALSE, TRUE);

  for (guint i = count; i-- > 0;)
    if (jobs[i].page != NULL)
      {
        ps_pdf_pages_replace (pages, jobs[i].number, jobs[i].page);
        g_array_remove_index (numbers, i);
      }
    else
      {
        g_free (*problem);
        *problem = g_strdup (jobs[i].error->message);
        g_error_free (jobs[i].error);
      }
  return !g_cancellable_set_error_if_cancelled (cancellable, error);
}

char *
ps_page_numbers_describe (const GArray *numbers)
{
  const guint *all = (const guint *) (gconstpointer) numbers->data;
  GString *text = g_string_new (NULL);

  for (guint first = 0, last = 0; first < numbers->len; first = ++last)
    {
      while (last + 1 < numbers->len && all[last + 1] == all[last] + 1)
        last++;
      g_string_append_printf (text, "%s%u", first > 0 ? ", " : "", all[first]);
      if (last > first)
        g_string_append_printf (text, "–%u", all[last]);
    }
  return g_string_free (text, FALSE);
}
