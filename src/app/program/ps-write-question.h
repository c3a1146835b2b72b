/* Shows what a planned write would change, and asks. */
#pragma once

#include "app/program/ps-device-job.h"
#include "app/widgets/ps-dialogs.h"

/* If the user agrees, @callback gets @job as its data. */
void ps_write_question_ask (GtkWidget *owner, PsDeviceJob *job, PsResponseFunc callback);
/* The same, once for a whole production run. */
void ps_write_question_ask_production (GtkWidget *owner, PsDeviceJob *job, PsResponseFunc callback);
