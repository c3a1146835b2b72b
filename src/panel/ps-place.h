/* Where something stands in a PDF. */
#pragma once

#include <glib.h>
#include <math.h>

/* In points (1/72 inch) from the top left corner of the page, as it is rendered. */
typedef struct
{
  double left;
  double top;
  double right;
  double bottom;
} PsBox;

typedef struct
{
  guint page; /* from 1; 0 for nowhere */
  PsBox box;
} PsPagePlace;

static inline gboolean
ps_box_is_empty (PsBox self)
{
  return !(self.right > self.left && self.bottom > self.top);
}

static inline double
ps_box_get_height (PsBox self)
{
  return self.bottom - self.top;
}

/* Halfway down. */
static inline double
ps_box_get_middle (PsBox self)
{
  return (self.top + self.bottom) / 2;
}

static inline PsBox
ps_box_unite (PsBox self, PsBox other)
{
  if (ps_box_is_empty (self) || ps_box_is_empty (other))
    return ps_box_is_empty (self) ? other : self;
  return (PsBox){ fmin (self.left, other.left), fmin (self.top, other.top),
                  fmax (self.right, other.right), fmax (self.bottom, other.bottom) };
}

/* Whether the center of @other lies in it. */
static inline gboolean
ps_box_holds (PsBox self, PsBox other)
{
  double x = (other.left + other.right) / 2;
  double y = ps_box_get_middle (other);

  return x >= self.left && x <= self.right && y >= self.top && y <= self.bottom;
}
