<?xml version="1.0" encoding="UTF-8"?>
<catalog shop="Leaf &amp; Kettle">
  <product sku="00417">
    <name>Sencha</name>
    <price currency="EUR">7.50</price>
    <tag>green</tag>
    <tag>loose</tag>
    <note>Brew at <b>70 °C</b> for one minute.</note>
  </product>
  <product sku="00902">
    <name>Assam</name>
    <price currency="EUR">5.20</price>
    <tag>black</tag>
    <note><![CDATA[Strong & malty]]></note>
  </product>
</catalog>
