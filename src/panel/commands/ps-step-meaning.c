#include "panel/commands/ps-step-meaning.h"

#include "core/ps-i18n.h"
#include "sequence/ps-sequence.h"

#include <string.h>

#define NO_PAGE (-1)
/* So many registers in a row, each written with one byte, are a maker's table. */
#define TABLE_RUN 3

/* Which standard commands still work on the maker's pages. */
typedef enum
{
  REACH_NONE,
  REACH_BARE, /* those without parameters, which cannot be a register's write */
  REACH_ALL,
} Reach;

typedef struct
{
  const char *controllers;
  const char *prefix; /* the bytes before the page's number */
  gsize size;
  int standard[2];
  Reach reach;
} Select;

/* From Linux's drivers for these controllers. A prefix of one byte may be a plain register on
 * another controller, so a list has to show that it selects pages with it. */
static const Select selects[] = {
  { "ILI9881", "\xff\x98\x81", 3, { 0, 0 }, REACH_NONE },
  { "ILI9882", "\xff\x98\x82", 3, { 0, 0 }, REACH_NONE },
  { "ILI7807", "\xff\x78\x07", 3, { 0, 0 }, REACH_NONE },
  { "ILI9806E", "\xff\xff\x98\x06\x04", 5, { 0, 0 }, REACH_NONE },
  { "ST7701", "\xff\x77\x01\x00\x00", 5, { 0, 0 }, REACH_BARE },
  { "NT35510, NT35521", "\xf0\x55\xaa\x52\x08", 5, { NO_PAGE, NO_PAGE }, REACH_ALL },
  { "Novatek, NewVision", "\xff", 1, { 0, 0x10 }, REACH_NONE },
  { "Raydium", "\xfe", 1, { 0, 0 }, REACH_NONE },
  { "JD9365", "\xe0", 1, { 0, 0 }, REACH_NONE },
  { "Jadard", "\xde", 1, { 0, 0 }, REACH_ALL },
  { "Himax", "\xbd", 1, { 0, 0 }, REACH_ALL },
};

/* The page that a step would select, or NO_PAGE. */
static int
ps_select_read (const Select *self, const PsStep *step)
{
  if (step->kind != PS_STEP_WRITE || step->command_size != 1 || step->size != self->size + 1
      || memcmp (step->data, self->prefix, self->size) != 0)
    return NO_PAGE;
  return step->data[self->size];
}

static gboolean
ps_select_is_standard (const Select *self, int page)
{
  return page == self->standard[0] || page == self->standard[1];
}

/* A list selects pages in one way: the one that it shows best. */
static const Select *
ps_steps_find_select (const PsSteps *self)
{
  const Select *best = NULL;
  guint best_changes = 1;

  for (guint n = 0; n < G_N_ELEMENTS (selects); n++)
    {
      int last = NO_PAGE;
      guint changes = 0;
      gboolean returns = FALSE;

      for (guint i = 0; i < self->len; i++)
        {
          int page = ps_select_read (&selects[n], self->pdata[i]);

          if (page == NO_PAGE)
            continue;
          if (selects[n].size > 1)
            return &selects[n];
          changes += page != last;
          returns |= ps_select_is_standard (&selects[n], page);
          last = page;
        }
      /* A maker's table may write the same number as a register, but hardly goes back to 0. */
      if (changes > 1 && changes + (returns ? self->len : 0) > best_changes)
        {
          best = &selects[n];
          best_changes = changes + (returns ? self->len : 0);
        }
    }
  return best;
}

static gboolean
ps_steps_writes_byte (const PsSteps *self, gint64 index, gint64 command)
{
  const PsStep *step = index >= 0 && index < self->len ? self->pdata[index] : NULL;

  return step != NULL && step->kind == PS_STEP_WRITE && step->size == 2 && step->data[0] == command;
}

/* This finds the pages of controllers whose select is not known. */
static gboolean
ps_steps_is_in_table (const PsSteps *self, guint index)
{
  gint64 command = ps_step_get_command (self->pdata[index]);
  guint run = 1;

  if (!ps_steps_writes_byte (self, index, command))
    return FALSE;
  for (gint64 sign = -1; sign <= 1; sign += 2)
    for (gint64 n = sign; run < TABLE_RUN && ps_steps_writes_byte (self, index + n, command + n);
         n += sign)
      run++;
  return run >= TABLE_RUN;
}

static const PsDcsCommand *
ps_step_find_command (const PsStep *self, Reach reach)
{
  /* Controllers with 16-bit commands have the standard ones in the high byte. */
  if (self->size < self->command_size || self->command_size > 2
      || (self->command_size == 2 && self->data[1] != 0) || reach == REACH_NONE)
    return NULL;
  if (self->kind == PS_STEP_READ)
    return ps_dcs_find_read (self->data[0]);

  const PsDcsCommand *command =
      self->kind == PS_STEP_WRITE ? ps_dcs_find_write (self->data[0]) : NULL;
  gsize count = self->size - self->command_size;

  if (command == NULL || (reach == REACH_BARE && count > 0))
    return NULL;
  /* Many files pad a command without parameters with one zero. */
  if (count == 1 && command->max_parameters == 0)
    return command->code != 0 && self->data[self->command_size] == 0 ? command : NULL;
  return count >= command->min_parameters && count <= command->max_parameters ? command : NULL;
}

/* NewVision's controllers take FF 30 and FF 52 before the page's own FF. */
static gboolean
ps_steps_is_key (const PsSteps *self, guint index, const Select *select)
{
  return index + 1 < self->len && select->size == 1 && select->prefix[0] == '\xff'
         && ps_select_read (select, self->pdata[index + 1]) != NO_PAGE;
}

GArray *
ps_steps_list_meanings (const PsSteps *self)
{
  GArray *meanings = g_array_sized_new (FALSE, FALSE, sizeof (PsMeaning), self->len);
  const Select *select = ps_steps_find_select (self);
  int page = PS_STANDARD_PAGE;

  for (guint i = 0; i < self->len; i++)
    {
      const PsStep *step = self->pdata[i];
      int selected = select != NULL ? ps_select_read (select, step) : NO_PAGE;
      PsMeaning meaning = { 0 };

      for (guint key = i; selected != NO_PAGE && key < i + 2 && ps_steps_is_key (self, key, select);
           key++)
        selected = ps_select_read (select, self->pdata[key + 1]);
      if (selected != NO_PAGE)
        {
          page = ps_select_is_standard (select, selected) ? PS_STANDARD_PAGE : selected;
          meaning.selects = select->controllers;
        }
      else if (step->kind == PS_STEP_PIN && g_str_equal (step->pin, PS_SIGNAL_RESET))
        page = PS_STANDARD_PAGE;
      else if (ps_step_is_sent (step) && !ps_steps_is_in_table (self, i))
        meaning.command = ps_step_find_command (
            step, page == PS_STANDARD_PAGE || select == NULL ? REACH_ALL : select->reach);
      meaning.page = page;
      g_array_append_val (meanings, meaning);
    }
  return meanings;
}

gboolean
ps_meaning_is (const PsMeaning *self, PsDcs command)
{
  return self->command != NULL && self->command == ps_dcs_find_write (command);
}

char *
ps_register_page_describe (int page)
{
  return page == PS_STANDARD_PAGE ? g_strdup (_ ("Standard page"))
                                  : g_strdup_printf (_ ("Page %02X"), page);
}

static const char *
ps_packet_type_get_name (guint8 packet_type)
{
  static const PsChoice names[] = {
    { 0x07, "07", N_ ("Compression mode") },
    { 0x09, "09", N_ ("Null packet") },
    { 0x0a, "0a", N_ ("Compression parameters") },
    { 0x22, "22", N_ ("Shut down the peripheral") },
    { 0x32, "32", N_ ("Turn on the peripheral") },
    { 0x37, "37", N_ ("Longest reply") },
    { 0 },
  };
  const PsChoice *name = ps_choice_find_code (names, packet_type);

  return name != NULL ? _ (name->label) : NULL;
}

char *
ps_step_explain (const PsStep *self, const PsMeaning *meaning)
{
  if (meaning->selects != NULL)
    return meaning->page == PS_STANDARD_PAGE
               ? g_strdup_printf (_ ("Select the standard page (%s)"), meaning->selects)
               : g_strdup_printf (_ ("Select page %02X (%s)"), meaning->page, meaning->selects);
  if (self->kind == PS_STEP_PACKET)
    return g_strdup (ps_packet_type_get_name (self->packet_type));
  if (meaning->command == NULL)
    return NULL;

  g_autofree char *detail = meaning->command->decode != NULL ? meaning->command->decode (
                                self->data + self->command_size, self->size - self->command_size)
                                                             : NULL;

  return detail != NULL ? g_strdup_printf (_ ("%s: %s"), _ (meaning->command->name), detail)
                        : g_strdup (_ (meaning->command->name));
}

char *
ps_step_explain_with_note (const PsStep *self, const PsMeaning *meaning)
{
  g_autofree char *explanation = ps_step_explain (self, meaning);

  if (explanation != NULL && self->note != NULL)
    return g_strconcat (explanation, "  # ", self->note, NULL);
  return self->note != NULL ? g_strconcat ("# ", self->note, NULL)
                            : g_strdup (explanation != NULL ? explanation : "");
}
