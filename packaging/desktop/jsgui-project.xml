<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-jsgui-project">
    <comment>jsgui project</comment>
    <sub-class-of type="application/json"/>
    <icon name="jsgui"/>
    <glob pattern="*.jsgui"/>
    <magic priority="60">
      <match type="string" offset="0" value='{"format": "jsgui project"'/>
    </magic>
  </mime-type>
</mime-info>
