const TOKENS = [
  ..."<>&;\"'=/!?-[]%#:|,()* \t\r\nax1",
  ...[
    "\r\n",
    "</",
    "/>",
    "<a>",
    "</a>",
    "<b/>",
    "</root>",
    "<p>",
    "<li>",
    "<br>",
    "<br />\n<b>",
    "<script>",
    "</SCRIPT>",
    "<B c=d e>",
  ],
  ...["<!--", "-->", "--", "<![CDATA[", "]]>", "<![cdata[", "<?", "?>", "<?xml", '<?xml version="1.0"?>'],
  ...[
    "&amp;",
    "&#",
    "&#x",
    "&#X41;",
    "&#0;",
    "&#xD800;",
    "&#xDC00;",
    "&#55357;&#56832;",
    "&#x110000;",
    "&#60;",
    "&#38;",
    "&nbsp;",
    "&e;",
    "&plain;",
    "&markup;",
  ],
  ...[
    "<!DOCTYPE a [",
    "]>",
    '<!DOCTYPE a SYSTEM "s">',
    '<!ENTITY e "',
    '">',
    '<!ENTITY e "&e;">',
    '<!ENTITY e "<a>">',
  ],
  ...[
    "<!ENTITY % p \"<!ENTITY e 'v'>\">%p;",
    "%p;",
    '<!ENTITY e SYSTEM "s">',
    " NDATA n",
    ' PUBLIC "p" "s"',
    "#PCDATA",
    '<!DOCTYPE a PUBLIC "p">',
    '<!DOCTYPE a [<!ENTITY e "R & D"><!ATTLIST a k CDATA "&nbsp;">]>',
    '<?xml version="1.1"?>',
    "&#1;",
    "&#13;",
  ],
  ...[
    '<!ATTLIST a k (x|y) "x">',
    '<!ATTLIST a k ID " x  y ">',
    " #FIXED ",
    "#IMPLIED",
    "<!ELEMENT a ANY>",
    "<![INCLUDE[",
  ],
  ...[
    ' k="v"',
    ' xmlns=""',
    ' xmlns:p=""',
    ' xmlns:q="urn:p"',
    ' xml:space="preserve"',
    ' standalone="yes"',
    ' encoding="latin1"',
  ],
  ...["é", "€", "🌲", "\u00b7", "\u0300", "\u00d7", "\ufeff", "\ufffe", "\u0085", "\u0000", "\u001f"],
].map((token) => Buffer.from(token));
const BROKEN_UTF8 = ["80", "c0af", "c3", "e282", "e080af", "eda080", "f08080af", "f4908080", "f5", "ff"];
TOKENS.push(...BROKEN_UTF8.map((hex) => Buffer.from(hex, "hex")));

/** Returns whole numbers below the given one. */
export type Random = (below: number) => number;

export function seededRandom(seed: number): Random {
  let state = seed >>> 0 || 1;
  return (below) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * below);
  };
}

export const pick = <T>(items: readonly T[], random: Random): T => items[random(items.length)];

function someOf(bytes: Buffer, random: Random): Buffer {
  const start = random(bytes.length);
  return bytes.subarray(start, start + 1 + random(60));
}

export function mutate(input: Buffer, others: readonly Buffer[], random: Random): Buffer {
  let bytes = input;
  for (let changes = 1 + random(random(4) + 1); changes > 0; changes--) {
    // Half of the changes fall between two tags, where more of them leave the document well-formed.
    const anywhere = random(bytes.length + 1);
    const at = random(2) ? anywhere : bytes.indexOf(">", anywhere) + 1;
    const removed = pick([0, 0, 0, 0, 1, 1, random(8), random(40), random(20) ? 0 : bytes.length], random);
    const added = pick(
      [
        () => pick(TOKENS, random),
        () => pick(TOKENS, random),
        () => pick(TOKENS, random),
        () => Buffer.alloc(0),
        () => Buffer.from([random(256)]),
        () => someOf(pick(others, random), random),
        () => Buffer.concat(Array(2 + random(40)).fill(pick(TOKENS, random))),
      ],
      random,
    )();
    bytes = Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
  }
  return bytes;
}

/** Cuts pieces out for as long as the input still fails. */
export function shrink(input: Buffer, fails: (bytes: Buffer) => boolean): Buffer {
  let bytes = input;
  for (let size = bytes.length >> 1; size > 0; size = size > 40 ? size >> 1 : size - 1) {
    for (let at = 0; at + size <= bytes.length; at += size > 40 ? size : 1) {
      const smaller = Buffer.concat([bytes.subarray(0, at), bytes.subarray(at + size)]);
      if (fails(smaller)) bytes = smaller;
    }
  }
  return bytes;
}
