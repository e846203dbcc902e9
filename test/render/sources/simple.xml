<form version="1.1" theme="dark" refresh="60">
  <label>Web</label>
  <init><set token="limit">10</set></init>
  <search id="base">
    <query>index=web $hosts$ status=$status$ | stats count by _time host status</query>
    <done><set token="total">$job.resultCount$</set></done>
  </search>
  <fieldset submitButton="true" autoRun="true">
    <input type="time"><default><earliest>-4h</earliest><latest>now</latest></default></input>
    <input type="text" token="user"><label>User</label><default>*</default></input>
    <input type="radio" token="status">
      <choice value="*">All</choice><choice value="5*">Errors</choice><default>*</default>
      <change>
        <condition value="5*"><set token="failing">1</set></condition>
        <condition><unset token="failing"/></condition>
      </change>
    </input>
    <input type="multiselect" token="hosts">
      <choice value="*">All</choice><default>*</default>
      <search><query>index=web | stats count by host</query></search>
      <fieldForLabel>host</fieldForLabel><fieldForValue>host</fieldForValue>
      <valuePrefix>host="</valuePrefix><valueSuffix>"</valueSuffix><delimiter> OR </delimiter>
    </input>
  </fieldset>
  <row>
    <panel>
      <single>
        <search base="base"><query>stats sum(count)</query></search>
        <option name="useColors">1</option><option name="unit">req</option>
        <option name="rangeValues">[10,100]</option>
        <option name="rangeColors">["0x53a051","0xf8be34","0xdc4e41"]</option>
      </single>
    </panel>
    <panel>
      <chart>
        <search base="base"><query>stats sum(count)</query></search>
        <selection><eval token="seconds">$end$ - $start$</eval></selection>
        <title>$seconds$ seconds</title>
        <option name="charting.chart">fillerGauge</option>
        <option name="charting.chart.rangeValues">[0,30,70,100]</option>
      </chart>
    </panel>
    <panel depends="$failing$"><title>Help</title><html><p>See the <b>runbook</b>.</p></html></panel>
  </row>
  <row>
    <panel>
      <chart>
        <search base="base"><query>timechart sum(count) by host</query></search>
        <option name="charting.chart">column</option>
        <option name="charting.chart.stackMode">stacked</option>
        <option name="charting.legend.placement">bottom</option>
        <option name="charting.axisY.scale">log</option>
        <option name="charting.fieldColors">{"web1": 0xdc4e41}</option>
        <drilldown><set token="picked">$click.name2$</set></drilldown>
      </chart>
    </panel>
    <panel>
      <table>
        <search ref="Top hosts"/>
        <option name="count">5</option>
        <format type="number" field="count"><option name="precision">0</option></format>
        <format type="color" field="host"><colorPalette type="map">{"web1": #DC4E41}</colorPalette></format>
        <drilldown><link target="_blank">https://example.com/$row.host$</link></drilldown>
      </table>
    </panel>
  </row>
  <row>
    <event><search><query>index=web user=$user$ | head $limit$</query></search></event>
    <map><search><query>index=web | iplocation ip | geostats count</query></search></map>
  </row>
</form>
