<?xml version="1.0" encoding="UTF-8"?>
<catalog shop="Leaf &amp; Kettle">
  <product sku="00417" inStock="true">
    <name>Sencha</name>
    <origin>Japan</origin>
    <price currency="EUR">7.50</price>
    <tags><tag>green</tag><tag>loose</tag></tags>
    <note>Brew at <b>70 °C</b> for one minute.</note>
  </product>
  <product sku="00902" inStock="true">
    <name>Assam</name>
    <origin>India</origin>
    <price currency="EUR">5.20</price>
    <tags><tag>black</tag></tags>
    <note>Strong &amp; malty.</note>
  </product>
  <product sku="01133" inStock="false">
    <name>Tieguanyin</name>
    <origin>China</origin>
    <price currency="EUR">11.00</price>
    <tags><tag>oolong</tag><tag>rolled</tag></tags>
  </product>
  <product sku="01288" inStock="true">
    <name>Rooibos</name>
    <origin>South Africa</origin>
    <price currency="EUR">4.10</price>
    <note>Has <b>no</b> caffeine.</note>
  </product>
  <product sku="01540" inStock="true">
    <name>Darjeeling</name>
    <origin>India</origin>
    <price currency="EUR">9.80</price>
    <tags><tag>black</tag><tag>first flush</tag></tags>
  </product>
  <product sku="01761" inStock="true">
    <name>Genmaicha</name>
    <origin>Japan</origin>
    <price currency="EUR">6.40</price>
    <tags><tag>green</tag></tags>
    <note>With roasted rice.</note>
  </product>
  <product sku="02005" inStock="false">
    <name>Silver Needle</name>
    <origin>China</origin>
    <price currency="EUR">18.90</price>
    <tags><tag>white</tag></tags>
    <note>Buds only.</note>
  </product>
  <product sku="02219" inStock="true">
    <name>Uva</name>
    <origin>Sri Lanka</origin>
    <price currency="EUR">5.90</price>
    <tags><tag>black</tag></tags>
  </product>
</catalog>
