<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-ecophase-session">
    <comment>ecophase session</comment>
    <sub-class-of type="text/plain"/>
    <icon name="ecophase"/>
    <glob pattern="*.ecophase"/>
  </mime-type>
</mime-info>
