<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-berthplanner">
    <comment>Berth Planner project</comment>
    <sub-class-of type="application/json"/>
    <icon name="berthplanner"/>
    <glob pattern="*.berth"/>
  </mime-type>
</mime-info>
