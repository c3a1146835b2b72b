<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-panelsmith-panel">
    <comment>Panel profile</comment>
    <comment xml:lang="zh_CN">面板档案</comment>
    <sub-class-of type="application/json"/>
    <icon name="org.panelsmith.Panelsmith"/>
    <glob pattern="*.panel.json" weight="60"/>
  </mime-type>
  <mime-type type="application/x-edid">
    <comment>Display identification data</comment>
    <comment xml:lang="zh_CN">显示器识别数据</comment>
    <magic priority="60">
      <match type="string" offset="0" value="\x00\xff\xff\xff\xff\xff\xff\x00"/>
    </magic>
    <glob pattern="*.edid"/>
  </mime-type>
  <!-- The name is that of shared-mime-info, whose version in Debian 12 lacks it. Panelsmith also opens
       PDFs and source code, but claims neither, so that it never becomes their default program. -->
  <mime-type type="text/x-devicetree-binary">
    <comment>Compiled devicetree</comment>
    <comment xml:lang="zh_CN">已编译的设备树</comment>
    <magic>
      <match type="big32" offset="0" value="0xd00dfeed"/>
    </magic>
    <glob pattern="*.dtb"/>
    <glob pattern="*.dtbo"/>
  </mime-type>
</mime-info>
