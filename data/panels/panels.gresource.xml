<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/panelsmith/panels">
    <file>at070tn92.panel.json</file>
    <file>b116xan03-v1.panel.json</file>
    <file>b116xan06.1.panel.json</file>
    <file>b116xw01-v0.panel.json</file>
    <file>b125xw01-v0.panel.json</file>
    <file>lp097qx1.panel.json</file>
    <file>lt070me05000.panel.json</file>
    <file>m195rtn01.1.panel.json</file>
    <file>nhd-2.4-240320af.panel.json</file>
  </gresource>
</gresources>
