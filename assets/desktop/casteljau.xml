<?xml version="1.0" encoding="UTF-8"?>

<screensaver name="casteljau" _label="Casteljau" gl="yes">

  <command arg="--root"/>

  <hgroup>
    <vgroup>
      <number id="duration" type="slider" arg="--duration %" _label="Seconds for each curve"
              _low-label="Quick" _high-label="Slow" low="2" high="40" default="9"/>

      <number id="fps" type="slider" arg="--fps %" _label="Frame rate"
              _low-label="Low" _high-label="High" low="15" high="120" default="60"/>

      <number id="brightness" type="slider" arg="--brightness %" _label="Brightness"
              _low-label="Dim" _high-label="Full" low="0.1" high="1.0" default="1.0"/>
    </vgroup>

    <vgroup>
      <select id="theme">
        <option id="usual-theme" _label="Usual theme"/>
        <option id="night" _label="Night" arg-set="--theme night"/>
        <option id="black" _label="True black" arg-set="--theme black"/>
        <option id="ember" _label="Ember" arg-set="--theme ember"/>
        <option id="aurora" _label="Aurora" arg-set="--theme aurora"/>
        <option id="blueprint" _label="Blueprint" arg-set="--theme blueprint"/>
        <option id="colour-blind" _label="Colour-blind" arg-set="--theme colour-blind"/>
        <option id="paper" _label="Paper" arg-set="--theme paper"/>
      </select>

      <select id="style">
        <option id="usual-style" _label="Usual style"/>
        <option id="plain" _label="Plain" arg-set="--style plain"/>
        <option id="glow" _label="Glow" arg-set="--style glow"/>
        <option id="strings" _label="Strings" arg-set="--style strings"/>
      </select>

      <select id="scenes">
        <option id="usual-scenes" _label="Usual scenes"/>
        <option id="curve" _label="Single curves" arg-set="--scenes curve"/>
        <option id="chain" _label="An endless chain" arg-set="--scenes chain"/>
        <option id="space" _label="Curves in space" arg-set="--scenes space"/>
        <option id="drawings" _label="Line drawings" arg-set="--scenes sketch,gallery"/>
        <option id="kaleidoscope" _label="Kaleidoscopes" arg-set="--scenes kaleidoscope"/>
        <option id="veil" _label="Veils" arg-set="--scenes veil"/>
        <option id="clock" _label="A clock" arg-set="--scenes clock"/>
      </select>

      <select id="degree">
        <option id="usual-degree" _label="Usual degrees"/>
        <option id="simple" _label="Degrees 2 to 4" arg-set="--degree 2-4"/>
        <option id="rich" _label="Degrees 6 to 12" arg-set="--degree 6-12"/>
        <option id="intricate" _label="Degrees 13 to 40" arg-set="--degree 13-40"/>
      </select>

      <boolean id="small-clock" _label="Small clock" arg-set="--clock"/>
    </vgroup>
  </hgroup>

  <_description>
Random Bézier curves, built layer by layer by de Casteljau's construction.

Whatever is left at "usual" comes from ~/.config/casteljau/settings.toml.

Written by the casteljau contributors; 2026.
  </_description>
</screensaver>
