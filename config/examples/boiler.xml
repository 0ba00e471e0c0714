<?xml version="1.0" encoding="UTF-8"?>
<opsa-mef>
  <define-fault-tree name="Overheating">
    <label>The burner keeps firing while too little water passes through the boiler.</label>
    <define-gate name="Overheats">
      <label>The boiler overheats</label>
      <and>
        <event name="Regulator"/>
        <event name="LowFlow"/>
      </and>
    </define-gate>
    <define-gate name="LowFlow">
      <label>Too little water flows through the boiler</label>
      <or>
        <event name="Pump"/>
        <event name="Blockage"/>
        <event name="Bypass"/>
      </or>
    </define-gate>
    <define-gate name="Blockage">
      <label>The water circuit is blocked</label>
      <or>
        <event name="ValveShut"/>
        <event name="Exchanger"/>
      </or>
    </define-gate>
    <define-gate name="ValveShut">
      <label>A valve in the main line is shut</label>
      <or>
        <event name="V1"/>
        <event name="V4"/>
        <event name="V6"/>
        <event name="V7"/>
      </or>
    </define-gate>
    <define-gate name="Bypass">
      <label>Water takes a bypass around the boiler</label>
      <atleast min="2">
        <event name="V2"/>
        <event name="V3"/>
        <event name="V5"/>
      </atleast>
    </define-gate>
    <define-basic-event name="Regulator">
      <label>The fuel regulator stays open</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="Pump">
      <label>The circulation pump is off</label>
      <float value="0.02"/>
    </define-basic-event>
    <define-basic-event name="Exchanger">
      <label>The heat exchanger is clogged</label>
      <attributes><attribute name="flavor" value="undeveloped"/></attributes>
      <float value="0.0001"/>
    </define-basic-event>
    <define-basic-event name="V1">
      <label>Main-line valve 1 is closed</label>
      <float value="0.001"/>
    </define-basic-event>
    <define-basic-event name="V4">
      <label>Main-line valve 4 is closed</label>
      <float value="0.001"/>
    </define-basic-event>
    <define-basic-event name="V6">
      <label>Main-line valve 6 is closed</label>
      <float value="0.001"/>
    </define-basic-event>
    <define-basic-event name="V7">
      <label>Main-line valve 7 is closed</label>
      <float value="0.001"/>
    </define-basic-event>
    <define-basic-event name="V2">
      <label>Bypass valve 2 is open</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="V3">
      <label>Bypass valve 3 is open</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="V5">
      <label>Bypass valve 5 is open</label>
      <float value="0.01"/>
    </define-basic-event>
  </define-fault-tree>

  <define-fault-tree name="Burner-trip">
    <label>Two channels should cut the fuel at high temperature. They share a power supply.</label>
    <define-gate name="NoTrip">
      <label>The fuel is not cut off at high temperature</label>
      <or>
        <event name="BothChannels"/>
        <event name="NoShutOff"/>
      </or>
    </define-gate>
    <define-gate name="BothChannels">
      <label>Neither channel gives the trip signal</label>
      <and>
        <event name="ChannelA"/>
        <event name="ChannelB"/>
      </and>
    </define-gate>
    <define-gate name="NoShutOff">
      <label>Neither fuel valve closes on the signal</label>
      <and>
        <event name="FuelValve1"/>
        <event name="FuelValve2"/>
      </and>
    </define-gate>
    <define-gate name="ChannelA">
      <label>Channel A gives no trip signal</label>
      <or>
        <event name="SensorA"/>
        <event name="RelayA"/>
        <event name="Supply"/>
      </or>
    </define-gate>
    <define-gate name="ChannelB">
      <label>Channel B gives no trip signal</label>
      <or>
        <event name="SensorB"/>
        <event name="RelayB"/>
        <event name="Supply"/>
        <event name="Maintenance"/>
      </or>
    </define-gate>
  </define-fault-tree>
  <define-CCF-group name="Sensors" model="beta-factor">
    <label>The sensors are of one make and sit in one pocket</label>
    <attributes>
      <attribute name="topevent-members" value='{"SensorA":{"name":"SensorA","event":{"description":"Temperature sensor A reads too low"}},"SensorB":{"name":"SensorB","event":{"description":"Temperature sensor B reads too low"}}}' type="check-a801eee596174201"/>
    </attributes>
    <members>
      <basic-event name="SensorA"/>
      <basic-event name="SensorB"/>
    </members>
    <distribution>
      <periodic-test>
        <parameter name="SensorRate"/>
        <parameter name="ProofTest"/>
        <float value="0.0"/>
        <system-mission-time/>
      </periodic-test>
    </distribution>
    <factors>
      <factor level="2">
        <float value="0.05"/>
      </factor>
    </factors>
  </define-CCF-group>
  <define-alignment name="Both-channels">
    <define-phase name="Both-channels" time-fraction="1.0">
      <label>Normal operation</label>
      <attributes>
        <attribute name="topevent-exact" value='{"name":"Both-channels"}' type="check-42d5e8622a14f8df"/>
      </attributes>
      <set-house-event name="Maintenance">
        <constant value="false"/>
      </set-house-event>
    </define-phase>
  </define-alignment>
  <define-alignment name="One-channel">
    <define-phase name="One-channel" time-fraction="1.0">
      <label>Channel B is out for maintenance</label>
      <attributes>
        <attribute name="topevent-exact" value='{"name":"One-channel"}' type="check-e84717bffd4141c9"/>
      </attributes>
      <set-house-event name="Maintenance">
        <constant value="true"/>
      </set-house-event>
    </define-phase>
  </define-alignment>
  <define-alignment name="As-modelled">
    <define-phase name="unchanged" time-fraction="1.0">
      <attributes>
        <attribute name="topevent-exact" value="{}" type="check-2f14eeefc27f01ba"/>
      </attributes>
    </define-phase>
  </define-alignment>
  <model-data>
    <define-parameter name="SensorRate" unit="hours-1">
      <label>Hidden dangerous failures of a temperature sensor</label>
      <lognormal-deviate>
        <float value="1.2e-06"/>
        <float value="3.0"/>
        <float value="0.95"/>
      </lognormal-deviate>
    </define-parameter>
    <define-parameter name="RelayRate" unit="hours-1">
      <label>Welding of the contacts of a trip relay</label>
      <lognormal-deviate>
        <float value="3e-07"/>
        <float value="5.0"/>
        <float value="0.95"/>
      </lognormal-deviate>
    </define-parameter>
    <define-parameter name="ValveRate" unit="hours-1">
      <label>Sticking of a fuel valve</label>
      <lognormal-deviate>
        <float value="9e-07"/>
        <float value="3.0"/>
        <float value="0.95"/>
      </lognormal-deviate>
    </define-parameter>
    <define-parameter name="ProofTest" unit="hours">
      <label>The time between proof tests</label>
      <float value="4380.0"/>
    </define-parameter>
    <define-basic-event name="RelayA">
      <label>Trip relay A has welded contacts</label>
      <periodic-test>
        <parameter name="RelayRate"/>
        <parameter name="ProofTest"/>
        <float value="0.0"/>
        <system-mission-time/>
      </periodic-test>
    </define-basic-event>
    <define-basic-event name="Supply">
      <label>The common 24 V supply is down for repair</label>
      <GLM>
        <float value="0.0"/>
        <float value="5e-06"/>
        <float value="0.125"/>
        <system-mission-time/>
      </GLM>
    </define-basic-event>
    <define-basic-event name="RelayB">
      <label>Trip relay B has welded contacts</label>
      <periodic-test>
        <parameter name="RelayRate"/>
        <parameter name="ProofTest"/>
        <float value="0.0"/>
        <system-mission-time/>
      </periodic-test>
    </define-basic-event>
    <define-house-event name="Maintenance">
      <label>Channel B is out for maintenance</label>
      <constant value="false"/>
    </define-house-event>
    <define-basic-event name="FuelValve1">
      <label>Fuel valve 1 sticks open</label>
      <periodic-test>
        <parameter name="ValveRate"/>
        <parameter name="ProofTest"/>
        <float value="0.0"/>
        <system-mission-time/>
      </periodic-test>
    </define-basic-event>
    <define-basic-event name="FuelValve2">
      <label>Fuel valve 2 sticks open</label>
      <periodic-test>
        <parameter name="ValveRate"/>
        <parameter name="ProofTest"/>
        <div>
          <parameter name="ProofTest"/>
          <float value="2.0"/>
        </div>
        <system-mission-time/>
      </periodic-test>
    </define-basic-event>
  </model-data>
</opsa-mef>
