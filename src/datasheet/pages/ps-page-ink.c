#include "datasheet/pages/ps-page-ink.h"

#include <math.h>
#include <string.h>

/* No stroke of a letter is this long. */
#define RULE_PIXELS 51
/* How far the edge of a scanned rule frays. */
#define RAGGED_PIXELS 2
/* How much darker than its ground a mark is. Watermarks are fainter. */
#define MIN_CONTRAST 72
#define MIN_LETTER_HEIGHT 9
#define MAX_LETTER_HEIGHT 70
#define MIN_DOT_PIXELS 4
#define MAX_MARKS 30000
#define MAX_SIDE 8000
#define SLOPE_STEPS 30
#define SLOPE_STEP 0.001

/* The greatest value in the window around each. Maxima from each end of blocks as long as the
 * window give that at three comparisons to a value. */
static void
spread_maxima (guint8 *values, int count, guint8 *rising, guint8 *falling)
{
  int reach = RULE_PIXELS / 2;

  for (int start = 0; start < count; start += RULE_PIXELS)
    {
      int last = MIN (start + RULE_PIXELS, count) - 1;

      rising[start] = values[start];
      falling[last] = values[last];
      for (int i = start + 1; i <= last; i++)
        rising[i] = MAX (rising[i - 1], values[i]);
      for (int i = last - 1; i >= start; i--)
        falling[i] = MAX (falling[i + 1], values[i]);
    }
  for (int i = reach; i + reach < count; i++)
    values[i] = MAX (falling[i - reach], rising[i + reach]);
}

/* Leaves of a row or column only what is dark for a long way: rules and shading. */
static void
find_ground (const guint8 *gray, guint8 *ground, int count, gsize stride)
{
  guint8 values[MAX_SIDE] = { 0 };
  guint8 rising[MAX_SIDE] = { 0 };
  guint8 falling[MAX_SIDE] = { 0 };
  gboolean is_even = TRUE;

  for (int i = 0; i < count; i++)
    {
      values[i] = gray[i * stride];
      is_even &= values[i] == gray[0];
    }
  for (int pass = 0; pass < 2 && !is_even; pass++)
    {
      spread_maxima (values, count, rising, falling);
      for (int i = 0; i < count; i++)
        values[i] = ~values[i];
    }
  for (int i = 0; i < count; i++)
    ground[i * stride] = values[i];
}

PsInk *
ps_ink_new (GBytes *picture)
{
  gsize size = 0;
  const char *data = g_bytes_get_data (picture, &size);
  g_autofree char *header = g_strndup (data, MIN (size, 32));
  char *end = NULL;

  if (header == NULL || !g_str_has_prefix (header, "P5"))
    return NULL;

  guint64 width = g_ascii_strtoull (header + 2, &end, 10);
  guint64 height = g_ascii_strtoull (end, &end, 10);

  if (width == 0 || height == 0 || width > MAX_SIDE || height > MAX_SIDE || size <= width * height)
    return NULL;

  gsize area = width * height;
  const guint8 *gray = (const guint8 *) data + size - area;
  PsInk *self = g_new (PsInk, 1);

  g_autofree guint8 *across = g_malloc0 (area);
  g_autofree guint8 *down = g_malloc0 (area);

  *self = (PsInk){ (int) width, (int) height, g_malloc0 (area), g_malloc0 (area) };
  for (gsize y = 0; y < height; y++)
    find_ground (gray + y * width, across + y * width, self->width, 1);
  for (gsize x = 0; x < width; x++)
    find_ground (gray + x, down + x, self->height, width);
  for (gsize i = RAGGED_PIXELS * width; i + RAGGED_PIXELS * width < area; i++)
    {
      int ground = MIN (across[i], down[i]);

      for (gsize step = 1; step <= RAGGED_PIXELS && ground > gray[i]; step++)
        ground = MIN (MIN (ground, MIN (down[i - step], down[i + step])),
                      MIN (across[i - step * width], across[i + step * width]));
      self->pixels[i] = MAX (ground - gray[i], 0);
      self->borders[i] = across[i] - down[i] > MIN_CONTRAST;
    }
  return self;
}

void
ps_ink_free (PsInk *self)
{
  g_free (self->pixels);
  g_free (self->borders);
  g_free (self);
}

void
ps_ink_erase (PsInk *self, PsPixelBox box)
{
  int left = CLAMP (box.left, 0, self->width);
  int right = CLAMP (box.right, left, self->width);

  for (int y = MAX (box.top, 0); y < MIN (box.bottom, self->height); y++)
    memset (self->pixels + (gsize) y * self->width + left, 0, right - left);
}

/* Clears the mark that has the pixel @start, and returns how many pixels it had. */
static guint
take_mark (guint8 *pixels, int width, int height, int start, GArray *stack, PsPixelBox *box)
{
  guint count = 0;

  *box = (PsPixelBox){ width, height, 0, 0 };
  pixels[start] = 0;
  g_array_append_val (stack, start);
  for (; stack->len > 0; count++)
    {
      int at = g_array_index (stack, int, stack->len - 1);
      int x = at % width;
      int y = at / width;

      g_array_set_size (stack, stack->len - 1);
      *box = (PsPixelBox){ MIN (box->left, x), MIN (box->top, y), MAX (box->right, x + 1),
                           MAX (box->bottom, y + 1) };
      for (int row = MAX (y - 1, 0); row <= MIN (y + 1, height - 1); row++)
        for (int next = row * width + MAX (x - 1, 0); next <= row * width + MIN (x + 1, width - 1);
             next++)
          if (pixels[next] >= MIN_CONTRAST)
            {
              pixels[next] = 0;
              g_array_append_val (stack, next);
            }
    }
  return count;
}

static int
compare_lefts (gconstpointer a, gconstpointer b)
{
  return ((const PsPixelBox *) a)->left - ((const PsPixelBox *) b)->left;
}

static GArray *
find_marks (const PsInk *self)
{
  int area = self->width * self->height;
  g_autofree guint8 *pixels = g_memdup2 (self->pixels, area);
  g_autoptr (GArray) stack = g_array_new (FALSE, FALSE, sizeof (int));
  GArray *marks = g_array_new (FALSE, FALSE, sizeof (PsPixelBox));

  for (int at = 0; at < area && marks->len < MAX_MARKS; at++)
    {
      PsPixelBox box;

      if (pixels[at] >= MIN_CONTRAST
          && take_mark (pixels, self->width, self->height, at, stack, &box) >= MIN_DOT_PIXELS
          && box.bottom - box.top <= MAX_LETTER_HEIGHT
          && (box.bottom - box.top > 2 || box.right - box.left < 2 * MIN_LETTER_HEIGHT))
        g_array_append_val (marks, box);
    }
  g_array_sort (marks, compare_lefts);
  return marks;
}

/* At the right slope, the feet of the letters crowd into the fewest rows. */
static double
find_slope (const PsInk *self, const GArray *marks)
{
  int margin = (int) (SLOPE_STEPS * SLOPE_STEP * self->width) + 1;
  double best_rating = 0;
  double best = 0;

  for (int step = 0; step <= 2 * SLOPE_STEPS; step++)
    {
      int steps = step % 2 == 0 ? step / 2 : -(step + 1) / 2;
      double slope = SLOPE_STEP * steps;
      g_autofree guint *feet = g_new0 (guint, self->height + 2 * margin + 1);
      double rating = 0;

      for (guint i = 0; i < marks->len; i++)
        {
          PsPixelBox box = g_array_index (marks, PsPixelBox, i);

          if (box.bottom - box.top >= MIN_LETTER_HEIGHT)
            rating += feet[(int) ((margin + box.bottom - slope * box.left) / 2)]++;
        }
      if (rating > 1.02 * best_rating)
        {
          best_rating = rating;
          best = slope;
        }
    }
  return best;
}

static gboolean
continues (const PsInk *self, const PsInkRun *run, PsPixelBox mark)
{
  int height = mark.bottom - mark.top;
  int tallest = MAX (MAX (run->letter_height, height), MIN_LETTER_HEIGHT);
  int overlap = MIN (run->box.bottom, mark.bottom) - MAX (run->box.top, mark.top);
  int united = MAX (run->box.bottom, mark.bottom) - MIN (run->box.top, mark.top);
  const guint8 *row = self->borders + (gsize) (mark.top + mark.bottom) / 2 * self->width;

  if (mark.left - run->box.right > tallest || 10 * united > 17 * tallest)
    return FALSE;
  /* The dot of an i is above the letters, and an underscore below. */
  if (height < MIN_LETTER_HEIGHT || run->letter_height == 0
          ? overlap < -tallest / 4
          : 5 * overlap < 2 * MIN (height, run->letter_height))
    return FALSE;
  for (int x = run->box.right; x < mark.left; x++)
    if (row[x] != 0)
      return FALSE;
  return TRUE;
}

/* Letters that touch the line below can start a second run on the same words. */
static void
unite_overlapping (GArray *runs)
{
  for (guint i = 0; i < runs->len; i++)
    for (guint next = i + 1; next < runs->len; next++)
      {
        PsInkRun *run = &g_array_index (runs, PsInkRun, i);
        PsInkRun other = g_array_index (runs, PsInkRun, next);
        int shared = MIN (run->box.bottom, other.box.bottom) - MAX (run->box.top, other.box.top);

        if (other.box.left >= run->box.right)
          break;
        if (10 * shared
            < 7 * MIN (run->box.bottom - run->box.top, other.box.bottom - other.box.top))
          continue;
        run->box.right = MAX (run->box.right, other.box.right);
        if (other.mark_count > run->mark_count)
          {
            run->box.top = other.box.top;
            run->box.bottom = other.box.bottom;
          }
        run->mark_count += other.mark_count;
        run->letter_height = MAX (run->letter_height, other.letter_height);
        g_array_remove_index (runs, next--);
      }
}

GArray *
ps_ink_find_runs (const PsInk *self, double *slope)
{
  g_autoptr (GArray) marks = find_marks (self);
  g_autoptr (GArray) open = g_array_new (FALSE, FALSE, sizeof (guint));
  GArray *runs = g_array_new (FALSE, FALSE, sizeof (PsInkRun));

  *slope = find_slope (self, marks);
  for (guint i = 0; i < marks->len; i++)
    {
      PsPixelBox mark = g_array_index (marks, PsPixelBox, i);
      PsInkRun *best = NULL;

      for (guint at = open->len; at-- > 0;)
        {
          PsInkRun *run = &g_array_index (runs, PsInkRun, g_array_index (open, guint, at));

          if (mark.left - run->box.right > MAX_LETTER_HEIGHT)
            g_array_remove_index_fast (open, at);
          else if ((best == NULL || run->letter_height > best->letter_height)
                   && continues (self, run, mark))
            best = run;
        }
      if (best == NULL)
        {
          g_array_append_val (open, runs->len);
          g_array_append_vals (runs, &(PsInkRun){ mark }, 1);
          best = &g_array_index (runs, PsInkRun, runs->len - 1);
        }

      best->box =
          (PsPixelBox){ best->box.left, MIN (best->box.top, mark.top),
                        MAX (best->box.right, mark.right), MAX (best->box.bottom, mark.bottom) };
      best->mark_count++;
      if (mark.bottom - mark.top >= MIN_LETTER_HEIGHT)
        best->letter_height = MAX (best->letter_height, mark.bottom - mark.top);
    }
  unite_overlapping (runs);
  return runs;
}
