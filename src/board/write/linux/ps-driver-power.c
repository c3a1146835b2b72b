/* A driver's four callbacks. DRM goes on calling them after one has failed, so the driver keeps
 * track of what is on, and whatever switches off can be called at any time. */
#include "board/write/linux/ps-driver.h"

#include "board/write/ps-export-delays.h"

/* Below this, the kernel's documentation advises against msleep(). */
#define SHORTEST_MSLEEP_MS 20
/* msleep() may run over by an eighth, and by two ticks of 10 ms. */
#define MSLEEP_OVERRUN_MS(ms) ((ms) / 8 + 20)
#define SHORTEST_USLEEP_US 10
#define MIN_SLACK_US 10
#define MAX_SLACK_US 1000

static void
ps_driver_write_wait (const PsDriver *self, const PsPowerStep *step)
{
  guint wait_us = ps_delay_round_up (step->wait_ms * 1000);
  double room_ms = step->longest_ms - step->wait_ms;
  double slack_us = fmin (fmin (wait_us, MAX_SLACK_US), room_ms * 1000 / 4);

  if (step->command == NULL)
    ps_exporter_comment (self->exporter, 1, "%s", step->reason);
  else if (step->command->note != NULL)
    ps_exporter_comment (self->exporter, 1, "%s", step->command->note);

  if (step->wait_ms >= SHORTEST_MSLEEP_MS && !(room_ms < 2 * MSLEEP_OVERRUN_MS (step->wait_ms)))
    ps_driver_print (self, "\tmsleep(%u);\n", ps_delay_round_up (step->wait_ms));
  else if (wait_us < SHORTEST_USLEEP_US)
    ps_driver_print (self, "\tudelay(%u);\n", wait_us);
  else
    ps_driver_print (self, "\tusleep_range(%u, %u);\n", wait_us,
                     wait_us + (guint) fmax (slack_us, MIN_SLACK_US));
}

static gboolean
ps_step_switches_supply (const PsPowerStep *step)
{
  return step->kind == PS_POWER_STEP_RAIL
         || (step->kind == PS_POWER_STEP_BACKLIGHT && step->signal->kind == PS_SIGNAL_KIND_SUPPLY);
}

static gboolean
ps_step_can_fail (const PsPowerStep *step)
{
  return step->kind == PS_POWER_STEP_COMMAND || (ps_step_switches_supply (step) && step->on);
}

static gboolean
ps_run_can_fail (PsStepRun run)
{
  for (guint i = 0; i < run.count; i++)
    if (ps_step_can_fail (run.steps[i]))
      return TRUE;
  return FALSE;
}

static void
ps_driver_write_step (const PsDriver *self, const PsPowerStep *step)
{
  const PsDriverLine *supply = ps_driver_find_line (self->supplies, step->signal);
  const PsDriverLine *gpio = ps_driver_find_line (self->gpios, step->signal);

  if (step->kind == PS_POWER_STEP_WAIT)
    ps_driver_write_wait (self, step);
  else if (step->kind == PS_POWER_STEP_COMMAND)
    ps_driver_write_command (self, step->command);
  else if (step->kind == PS_POWER_STEP_OTHER)
    ps_exporter_warn (self->exporter, 1,
                      "The edge %s belongs here, and a panel driver cannot make it.",
                      step->edge->id);
  else if (supply != NULL)
    ps_driver_print (self, "\t%s$n_supply_%s(ctx, $N_%s);\n", step->on ? "ret = " : "",
                     step->on ? "on" : "off", supply->symbol);
  else if (gpio != NULL)
    ps_driver_print (self, "\tgpiod_set_value_cansleep(ctx->%s_gpio, %d);\n", gpio->symbol,
                     !step->on != !step->signal->active_low);
  else
    ps_driver_print (self, "\tbacklight_%s(ctx->backlight);\n", step->on ? "enable" : "disable");
}

/* The length of the commands at the start of @run, with the waits and pins between them. */
static guint
ps_count_commands (PsStepRun run)
{
  guint count = 0;

  for (guint i = 0; i < run.count; i++)
    if (run.steps[i]->kind == PS_POWER_STEP_COMMAND)
      count = i + 1;
    else if (count == 0
             || (run.steps[i]->kind != PS_POWER_STEP_WAIT
                 && run.steps[i]->kind != PS_POWER_STEP_PIN))
      break;
  return count;
}

static PsStepRun
ps_run_skip (PsStepRun run, guint count)
{
  return (PsStepRun){ run.steps + count, run.count - count };
}

static char *
ps_name_commands (PsCallback stage, guint number)
{
  static const char *const names[] = { "init", "start", "stop", "exit" };

  return number > 1 ? g_strdup_printf ("%s_commands_%u", names[stage], number)
                    : g_strdup_printf ("%s_commands", names[stage]);
}

static void
ps_driver_write_command_functions (const PsDriver *self, PsCallback stage)
{
  guint number = 0;

  for (PsStepRun run = self->stages[stage]; run.count > 0;)
    {
      guint count = ps_count_commands (run);

      if (count > 0)
        {
          g_autofree char *name = ps_name_commands (stage, ++number);

          ps_driver_print (self, "\nstatic int $n_%s(struct $n *ctx)\n{\n\tint ret = 0;\n\n", name);
          for (guint i = 0; i < count; i++)
            ps_driver_write_step (self, run.steps[i]);
          ps_driver_print (self, "\n\treturn ret;\n}\n");
        }
      run = ps_run_skip (run, MAX (count, 1));
    }
}

/* Each wait ends a paragraph, and so does the last step. Power-off goes on whatever fails. */
static void
ps_driver_write_run (const PsDriver *self, PsCallback stage, PsStepRun run)
{
  gboolean powers_on = stage == PS_CALLBACK_PREPARE || stage == PS_CALLBACK_ENABLE;
  guint number = 0;

  while (run.count > 0)
    {
      const PsPowerStep *step = run.steps[0];
      guint count = ps_count_commands (run);
      gboolean checked = powers_on && ps_step_can_fail (step);
      g_autofree char *name = count > 0 ? ps_name_commands (stage, ++number) : NULL;

      if (count > 0)
        ps_driver_print (self, "\t%s$n_%s(ctx);\n", checked ? "ret = " : "", name);
      else if (!powers_on && ps_step_can_fail (step))
        ps_driver_print (self, "\t$n_supply_on(ctx, $N_%s);\n",
                         ps_driver_find_line (self->supplies, step->signal)->symbol);
      else
        ps_driver_write_step (self, step);
      if (checked)
        ps_driver_print (self, "\tif (ret)\n\t\tgoto err;\n");
      run = ps_run_skip (run, MAX (count, 1));
      if (checked || step->kind == PS_POWER_STEP_WAIT || run.count == 0)
        ps_driver_print (self, "\n");
    }
}

static void
ps_driver_write_supply_functions (const PsDriver *self)
{
  ps_driver_print (
      self, "\nstatic int $n_supply_on(struct $n *ctx, enum $n_supply id)\n{\n\tint ret;\n\n"
            "\tif (ctx->supply_on[id])\n\t\treturn 0;\n\n"
            "\tret = regulator_enable(ctx->supplies[id]);\n\tif (ret) {\n"
            "\t\tdev_err(ctx->panel.dev, \"Failed to enable %%s: %%d\\n\", $n_supply_names[id], "
            "ret);\n\t\treturn ret;\n\t}\n\n\tctx->supply_on[id] = true;\n\n\treturn 0;\n}\n\n"
            "static void $n_supply_off(struct $n *ctx, enum $n_supply id)\n{\n"
            "\tif (ctx->supply_on[id])\n\t\tregulator_disable(ctx->supplies[id]);\n\n"
            "\tctx->supply_on[id] = false;\n}\n");
}

static void
ps_driver_begin_callback (const PsDriver *self, const char *name)
{
  ps_driver_print (self,
                   "\nstatic int $n_%s(struct drm_panel *panel)\n{\n"
                   "\tstruct $n *ctx = to_$n(panel);\n",
                   name);
}

/* How many steps of unprepare come before those that need no working panel. */
static guint
ps_count_farewell (PsStepRun run)
{
  guint count = 0;

  for (guint i = 0; i < run.count; i++)
    if (ps_step_can_fail (run.steps[i]) || (i == count && run.steps[i]->kind == PS_POWER_STEP_WAIT))
      count = i + 1;
  return count;
}

static void
ps_driver_write_power_off (const PsDriver *self, PsStepRun farewell)
{
  ps_driver_print (self, "\nstatic void $n_power_off(struct $n *ctx)\n{\n");
  ps_driver_write_run (self, PS_CALLBACK_UNPREPARE,
                       ps_run_skip (self->stages[PS_CALLBACK_UNPREPARE], farewell.count));
  ps_driver_print (self, "%s\tctx->powered = false;\n}\n",
                   self->off_time != NULL ? "\tctx->off_since = ktime_get_boottime();\n" : "");

  if (self->stages[PS_CALLBACK_DISABLE].count > 0)
    {
      ps_driver_begin_callback (self, "disable");
      ps_driver_print (self, "\n\tif (!ctx->powered)\n\t\treturn 0;\n\n");
      ps_driver_write_run (self, PS_CALLBACK_DISABLE, self->stages[PS_CALLBACK_DISABLE]);
      ps_driver_print (self, "\treturn 0;\n}\n");
    }

  ps_driver_begin_callback (self, "unprepare");
  ps_driver_print (self, "\n\tif (!ctx->powered)\n\t\treturn 0;\n\n");
  ps_driver_write_run (self, PS_CALLBACK_UNPREPARE, farewell);
  ps_driver_print (self, "\t$n_power_off(ctx);\n\n\treturn 0;\n}\n");
}

/* Those steps of @run that take back something that prepare did. */
static void
ps_driver_write_undoing (const PsDriver *self, PsStepRun run)
{
  PsStepRun done = self->stages[PS_CALLBACK_PREPARE];

  for (guint i = 0; i < run.count; i++)
    {
      const PsPowerStep *step = run.steps[i];
      gboolean touched = FALSE;

      for (guint j = 0; j < done.count; j++)
        touched |= done.steps[j]->signal == step->signal;
      if (touched && !ps_step_can_fail (step) && step->kind != PS_POWER_STEP_WAIT
          && step->kind != PS_POWER_STEP_OTHER)
        ps_driver_write_step (self, step);
    }
}

static void
ps_driver_write_prepare (const PsDriver *self, PsStepRun farewell)
{
  gboolean can_fail = ps_run_can_fail (self->stages[PS_CALLBACK_PREPARE]);

  ps_driver_begin_callback (self, "prepare");
  ps_driver_print (self, "%s%s\n", self->off_time != NULL ? "\ts64 off_ms;\n" : "",
                   can_fail ? "\tint ret;\n" : "");
  if (self->off_time != NULL)
    ps_driver_print (self, "\toff_ms = ktime_ms_delta(ktime_get_boottime(), ctx->off_since);\n"
                           "\tif (off_ms < $N_OFF_TIME_MS)\n"
                           "\t\tmsleep($N_OFF_TIME_MS - off_ms);\n\n");
  ps_driver_write_run (self, PS_CALLBACK_PREPARE, self->stages[PS_CALLBACK_PREPARE]);
  ps_driver_print (self, "\tctx->powered = true;\n\n\treturn 0;\n");
  if (can_fail)
    {
      ps_driver_print (self, "\nerr:\n");
      ps_driver_write_undoing (self, self->stages[PS_CALLBACK_DISABLE]);
      ps_driver_write_undoing (self, farewell);
      ps_driver_print (self, "\t$n_power_off(ctx);\n\n\treturn ret;\n");
    }
  ps_driver_print (self, "}\n");
}

static void
ps_driver_write_enable (const PsDriver *self)
{
  gboolean can_fail = ps_run_can_fail (self->stages[PS_CALLBACK_ENABLE]);

  ps_driver_begin_callback (self, "enable");
  ps_driver_print (self,
                   "%s\n\t/* DRM calls this even if prepare has failed. */\n\tif "
                   "(!ctx->powered)\n\t\treturn -ENODEV;\n\n",
                   can_fail ? "\tint ret;\n" : "");
  ps_driver_write_run (self, PS_CALLBACK_ENABLE, self->stages[PS_CALLBACK_ENABLE]);
  ps_driver_print (self, "\treturn 0;\n");
  if (can_fail)
    ps_driver_print (self, "\nerr:\n%s\treturn ret;\n",
                     self->stages[PS_CALLBACK_DISABLE].count > 0 ? "\t$n_disable(panel);\n\n" : "");
  ps_driver_print (self, "}\n");
}

void
ps_driver_write_power (const PsDriver *self)
{
  PsStepRun farewell = self->stages[PS_CALLBACK_UNPREPARE];

  farewell.count = ps_count_farewell (farewell);
  if (self->supplies->len > 0)
    ps_driver_write_supply_functions (self);
  for (PsCallback stage = 0; stage < PS_N_CALLBACKS; stage++)
    ps_driver_write_command_functions (self, stage);
  ps_driver_write_power_off (self, farewell);
  ps_driver_write_prepare (self, farewell);
  ps_driver_write_enable (self);
}
