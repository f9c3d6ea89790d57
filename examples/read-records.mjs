// Streams the products of a catalog, with arrays and numbers where the program expects them.
import { createReadStream } from "node:fs";
import { records } from "xmltape";

const file = createReadStream(new URL("catalog.xml", import.meta.url));
const options = { shape: "compact", arrays: "tag", types: { price: "number" } };

for await (const product of records(file, "/catalog/product", options)) {
  console.log(`${product["@sku"]} ${product.name}: ${product.price["#text"]} (${product.tag.join(", ")})`);
}
