#include "app/ps-pages.h"

#include "app/collection/ps-original-offer.h"
#include "app/commands/ps-commands-page.h"
#include "app/datasheet/ps-sheet-dock.h"
#include "app/edid/ps-edid-page.h"
#include "app/panel/ps-panel-pages.h"
#include "app/program/ps-program-page.h"
#include "app/sequence/ps-sequence-page.h"
#include "app/widgets/ps-page.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "panel/commands/ps-panel-commands.h"

#define SIDEBAR_WIDTH 186
#define ROW_SPACING 10
#define SMALL_BADGE_PX 10

typedef enum
{
  NEEDS_NOTHING,
  NEEDS_PROFILE,
  NEEDS_EDID,
} Need;

static const struct
{
  const char *id;
  const char *title;
  const char *icon_name;
  GType (*get_type) (void);
  Need need;
  const char *prefixes[7];                    /* of the paths that it shows */
  gboolean (*applies) (const PsPanel *panel); /* NULL if it always does */
  const char *key;                            /* NULL for Alt and the next digit */
} pages[] = {
  { "overview", N_ ("Overview"), "video-display-symbolic", ps_overview_page_get_type },
  { "timing",
    N_ ("Timing"),
    "alarm-symbolic",
    ps_timing_page_get_type,
    NEEDS_NOTHING,
    { "timing", "mode" } },
  { "color",
    N_ ("Color"),
    "color-select-symbolic",
    ps_color_page_get_type,
    NEEDS_NOTHING,
    { "color", "optics" } },
  { "edid",
    N_ ("EDID"),
    "view-grid-symbolic",
    ps_edid_page_get_type,
    NEEDS_EDID,
    { "base", "block", "trailing", "job" },
    ps_panel_takes_edid },
  { "sequence",
    N_ ("Power Sequence"),
    "system-shutdown-symbolic",
    ps_sequence_page_get_type,
    NEEDS_PROFILE,
    { "sequence" } },
  { "commands",
    N_ ("Commands"),
    "utilities-terminal-symbolic",
    ps_commands_page_get_type,
    NEEDS_PROFILE,
    { "commands" },
    ps_panel_takes_commands,
    "<Alt>minus" },
  { "electrical",
    N_ ("Electrical"),
    "ac-adapter-symbolic",
    ps_electrical_page_get_type,
    NEEDS_PROFILE,
    { "supply", "signal", "backlight", "led", "ratings", "rail" } },
  { "link",
    N_ ("Link"),
    "network-transmit-receive-symbolic",
    ps_link_page_get_type,
    NEEDS_PROFILE,
    { "interface", "dphy" } },
  { "connector",
    N_ ("Connector"),
    "input-dialpad-symbolic",
    ps_connector_page_get_type,
    NEEDS_PROFILE,
    { "connector" } },
  { "general",
    N_ ("General"),
    "document-properties-symbolic",
    ps_facts_page_get_type,
    NEEDS_PROFILE,
    { "general", "mechanical", "environment", "reliability" } },
  { "program", N_ ("Program"), "media-flash-symbolic", ps_program_page_get_type,
    .applies = ps_panel_takes_edid },
};

/* What stands in for a page whose need is not met. */
static const struct
{
  const char *id;
  const char *title;
  const char *description;
  const char *button;
  const char *action;
} offers[] = {
  [NEEDS_PROFILE] = { "needs-profile", N_ ("An EDID Does Not Say This"),
                      N_ ("A profile holds the EDID together with the datasheet’s limits, power "
                          "sequence and pins."),
                      N_ ("_Make a Profile"), "win.make-profile" },
  [NEEDS_EDID] = { "needs-edid", N_ ("This Profile Has No EDID"),
                   N_ ("One can be built from the timing, size and colors in the profile."),
                   N_ ("_Generate an EDID"), "win.generate" },
};

struct _PsPages
{
  GtkBox parent_instance;
  PsDocument *document;
  GtkListBox *sidebar;
  GtkBox *column;
  GtkStack *stack;
  PsFindingsBar *findings;
  PsSheetDock *dock;
  GtkWidget *titles[G_N_ELEMENTS (pages)];
  GtkImage *badges[G_N_ELEMENTS (pages)];
  guint current;
};

G_DEFINE_FINAL_TYPE (PsPages, ps_pages, GTK_TYPE_BOX)

static guint
ps_pages_find_path (const char *path)
{
  for (guint i = 0; path != NULL && i < G_N_ELEMENTS (pages); i++)
    for (const char *const *prefix = pages[i].prefixes; *prefix != NULL; prefix++)
      if (g_str_has_prefix (path, *prefix))
        return i;
  return 0;
}

const char *
ps_pages_get_title_for_path (const char *path)
{
  return _ (pages[ps_pages_find_path (path)].title);
}

void
ps_pages_set_shortcuts (GtkApplication *application)
{
  for (guint i = 0, digit = 0; i < G_N_ELEMENTS (pages); i++)
    {
      g_autofree char *action = g_strconcat ("win.page::", pages[i].id, NULL);
      g_autofree char *key = pages[i].key != NULL ? g_strdup (pages[i].key)
                                                  : g_strdup_printf ("<Alt>%u", ++digit % 10);

      gtk_application_set_accels_for_action (application, action, (const char *[]){ key, NULL });
    }
}

static GtkWidget *
ps_pages_build_offer (Need need)
{
  GtkWidget *button =
      g_object_new (GTK_TYPE_BUTTON, "label", _ (offers[need].button), "use-underline", TRUE,
                    "action-name", offers[need].action, "halign", GTK_ALIGN_CENTER, NULL);

  gtk_widget_add_css_class (button, "pill");
  gtk_widget_add_css_class (button, "suggested-action");
  return g_object_new (ADW_TYPE_STATUS_PAGE, "icon-name", "dialog-information-symbolic", "title",
                       _ (offers[need].title), "description", _ (offers[need].description), "child",
                       button, NULL);
}

gboolean
ps_pages_applies (const char *id, const PsContent *content)
{
  for (guint i = 0; i < G_N_ELEMENTS (pages); i++)
    if (g_str_equal (pages[i].id, id))
      return content->panel == NULL || pages[i].applies == NULL
             || pages[i].applies (content->panel);
  g_return_val_if_reached (FALSE);
}

static void
ps_pages_show_current (PsPages *self)
{
  const PsContent *content = ps_document_get_content (self->document);
  Need need = pages[self->current].need;
  gboolean unmet = (need == NEEDS_PROFILE && content->panel == NULL)
                   || (need == NEEDS_EDID && ps_content_get_edid (content) == NULL);
  const char *name = unmet ? offers[need].id : pages[self->current].id;

  if (gtk_stack_get_child_by_name (self->stack, name) == NULL)
    gtk_stack_add_named (
        self->stack,
        unmet ? ps_pages_build_offer (need)
              : GTK_WIDGET (ps_page_new (pages[self->current].get_type (), self->document)),
        name);
  gtk_stack_set_visible_child_name (self->stack, name);

  /* A page that was asked for by a shortcut or a finding stays listed while it is shown. */
  for (guint i = 0; i < G_N_ELEMENTS (pages); i++)
    gtk_widget_set_visible (GTK_WIDGET (gtk_list_box_get_row_at_index (self->sidebar, (int) i)),
                            i == self->current || ps_pages_applies (pages[i].id, content));
}

/* Connected before any page, so that one whose need is no longer met is off screen in time. */
static void
ps_pages_changed_cb (PsPages *self)
{
  const PsFindings *findings = ps_document_get_findings (self->document);
  PsSeverity worst[G_N_ELEMENTS (pages)] = { PS_SEVERITY_NOTE };

  ps_pages_show_current (self);
  for (guint i = 0; i < findings->len; i++)
    {
      const PsFinding *finding = findings->pdata[i];
      guint page = ps_pages_find_path (finding->path);

      worst[page] = MAX (worst[page], ps_finding_get_alarm (finding));
    }
  for (guint i = 0; i < G_N_ELEMENTS (pages); i++)
    {
      gtk_widget_set_visible (GTK_WIDGET (self->badges[i]), worst[i] != PS_SEVERITY_NOTE);
      if (worst[i] != PS_SEVERITY_NOTE)
        ps_image_show_severity (self->badges[i], worst[i]);
    }
}

static void
ps_pages_selected_cb (PsPages *self, GtkListBoxRow *row)
{
  if (row == NULL || gtk_widget_in_destruction (GTK_WIDGET (self->sidebar)))
    return;
  self->current = gtk_list_box_row_get_index (row);
  ps_pages_show_current (self);
}

static void
ps_pages_select (PsPages *self, guint index)
{
  gtk_list_box_select_row (self->sidebar,
                           gtk_list_box_get_row_at_index (self->sidebar, (int) index));
}

void
ps_pages_show (PsPages *self, const char *id)
{
  for (guint i = 0; i < G_N_ELEMENTS (pages); i++)
    if (g_str_equal (pages[i].id, id))
      {
        ps_pages_select (self, i);
        gtk_widget_grab_focus (GTK_WIDGET (gtk_list_box_get_selected_row (self->sidebar)));
      }
}

void
ps_pages_go_to (PsPages *self, const char *path)
{
  g_autofree char *wanted = g_strdup (path);

  ps_pages_select (self, ps_pages_find_path (wanted));
  if (wanted != NULL && PS_IS_PAGE (gtk_stack_get_visible_child (self->stack)))
    ps_page_reveal (PS_PAGE (gtk_stack_get_visible_child (self->stack)), wanted);
}

PsFindingsBar *
ps_pages_get_findings_bar (PsPages *self)
{
  return self->findings;
}

void
ps_pages_toggle_datasheet (PsPages *self)
{
  ps_sheet_dock_toggle (self->dock);
}

void
ps_pages_show_in_datasheet (PsPages *self, const char *path)
{
  ps_pages_go_to (self, path);
  gtk_widget_activate_action (GTK_WIDGET (self->dock), "datasheet.show", "s", path);
}

/* The sidebar gives its room to the datasheet, and keeps its icons. */
static void
ps_pages_dock_toggled_cb (PsPages *self)
{
  gboolean open = ps_sheet_dock_is_open (self->dock);

  gtk_widget_set_size_request (GTK_WIDGET (self->sidebar), open ? -1 : SIDEBAR_WIDTH, -1);
  for (guint i = 0; i < G_N_ELEMENTS (pages); i++)
    {
      GtkWidget *box = gtk_widget_get_parent (self->titles[i]);

      gtk_widget_set_visible (self->titles[i], !open);
      gtk_box_set_spacing (GTK_BOX (box), open ? 2 : ROW_SPACING);
      gtk_image_set_pixel_size (self->badges[i], open ? SMALL_BADGE_PX : -1);
      gtk_widget_set_tooltip_text (gtk_widget_get_parent (box), open ? _ (pages[i].title) : NULL);
    }
}

static GtkWidget *
ps_pages_build_row (PsPages *self, guint index)
{
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, ROW_SPACING));
  GtkWidget *row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);

  self->badges[index] = GTK_IMAGE (gtk_image_new ());
  gtk_box_append (box, gtk_image_new_from_icon_name (pages[index].icon_name));
  gtk_box_append (box, g_object_new (GTK_TYPE_LABEL, "label", _ (pages[index].title), "xalign", 0.0,
                                     "hexpand", TRUE, NULL));
  self->titles[index] = gtk_widget_get_last_child (GTK_WIDGET (box));
  gtk_box_append (box, GTK_WIDGET (self->badges[index]));
  ps_widget_set_accessible_name (row, _ (pages[index].title));
  return row;
}

PsPages *
ps_pages_new (PsDocument *document)
{
  PsPages *self = g_object_new (PS_TYPE_PAGES, NULL);

  self->document = g_object_ref (document);
  g_signal_connect_object (document, "changed", G_CALLBACK (ps_pages_changed_cb), self,
                           G_CONNECT_SWAPPED);

  gtk_box_prepend (self->column, ps_original_offer_new (document));
  self->findings = ps_findings_bar_new (document);
  gtk_box_append (self->column, GTK_WIDGET (self->findings));

  g_autoptr (GtkWidget) column = g_object_ref (GTK_WIDGET (self->column));

  gtk_box_remove (GTK_BOX (self), column);
  self->dock = ps_sheet_dock_new (document, column);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->dock));
  g_signal_connect_swapped (self->dock, "toggled", G_CALLBACK (ps_pages_dock_toggled_cb), self);
  ps_pages_select (self, 0);
  ps_pages_changed_cb (self);
  return self;
}

static void
ps_pages_finalize (GObject *object)
{
  g_object_unref (PS_PAGES (object)->document);
  G_OBJECT_CLASS (ps_pages_parent_class)->finalize (object);
}

static void
ps_pages_class_init (PsPagesClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ps_pages_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-pages.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsPages, sidebar);
  gtk_widget_class_bind_template_child (widget_class, PsPages, column);
  gtk_widget_class_bind_template_child (widget_class, PsPages, stack);
  gtk_widget_class_bind_template_callback (widget_class, ps_pages_selected_cb);
}

static void
ps_pages_init (PsPages *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_widget_set_size_request (GTK_WIDGET (self->sidebar), SIDEBAR_WIDTH, -1);
  for (guint i = 0; i < G_N_ELEMENTS (pages); i++)
    gtk_list_box_append (self->sidebar, ps_pages_build_row (self, i));
}
