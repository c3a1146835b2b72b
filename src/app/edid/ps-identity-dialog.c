#include "app/edid/ps-identity-dialog.h"

#include "app/ps-shell.h"
#include "app/widgets/ps-dialogs.h"
#include "app/widgets/ps-picker.h"
#include "core/ps-i18n.h"
#include "edid/ps-edid-identity.h"

static void
ps_identity_dialog_response_cb (GtkWidget *page, const char *response, gpointer source)
{
  PsDocument *document = ps_page_get_document (PS_PAGE (page));
  g_autoptr (PsContent) draft = ps_document_begin (document, NULL);
  g_autoptr (GError) error = NULL;
  PsEdid *edid = ps_content_require_edid (draft, &error);
  PsIdentityParts parts = g_str_equal (response, "codes") ? PS_IDENTITY_CODES : PS_IDENTITY_ALL;
  g_auto (GStrv) kept = NULL;

  if (edid == NULL || !ps_edid_copy_identity (edid, source, parts, &kept, &error))
    {
      ps_dialog_tell (page, _ ("Could Not Copy the Identity"), error->message);
      return;
    }

  g_autofree char *name = ps_edid_describe (edid);
  g_autofree char *text = g_strdup_printf (_ ("The EDID now identifies as %s"), name);
  g_autofree char *remark = ps_identity_describe_kept (kept);

  ps_document_commit (document, g_steal_pointer (&draft), NULL);
  if (remark != NULL)
    ps_dialog_tell (page, text, remark);
  else
    ps_shell_toast (page, text);
}

static void
ps_identity_dialog_picked_cb (GtkWidget *page, const PsContent *content)
{
  const PsEdid *source = ps_content_get_edid (content);

  if (source == NULL)
    {
      ps_dialog_tell (page, _ ("That Profile Has No EDID"),
                      _ ("Choose a panel or a file that has one."));
      return;
    }

  g_autofree char *name = ps_edid_describe (source);
  g_autofree char *body = g_strdup_printf (
      _ ("The codes are the manufacturer, product code, serial number and date of %s. The texts "
         "are its name, serial and text descriptors. Timings and colors stay as they are."),
      name);
  PsQuestion question = {
    .heading = _ ("Copy This Identity?"),
    .body = body,
    .responses = { { "codes", _ ("Codes _Only") },
                   { "all", _ ("Codes and _Texts"), ADW_RESPONSE_SUGGESTED } },
  };

  ps_dialog_ask (page, &question, ps_identity_dialog_response_cb, ps_edid_copy (source),
                 (GDestroyNotify) ps_edid_free);
}

void
ps_identity_dialog_present (PsPage *page)
{
  ps_picker_present (GTK_WIDGET (page), _ ("Copy Identity From"), ps_identity_dialog_picked_cb);
}
