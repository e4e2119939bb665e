<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.ecophase.ecophase</id>
  <name>ecophase</name>
  <summary>Explore predator-prey models with disease and harvesting</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-only</project_license>
  <description>
    <p>
      Drag the harvest slider and watch the disease end. Time series, phase portraits, every
      equilibrium and a verdict in plain words follow your hand.
    </p>
    <p>
      It comes with the models of four published papers and five guided lessons. You can type your
      own model, or open an XPPAUT or SBML file.
    </p>
  </description>
  <launchable type="desktop-id">ecophase.desktop</launchable>
  <provides>
    <binary>ecophase</binary>
    <binary>ecophase-cli</binary>
    <mediatype>application/x-ecophase-session</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="0.1.0" date="2026-12-21"/>
  </releases>
</component>
