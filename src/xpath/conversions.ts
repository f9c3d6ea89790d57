// Conversions that fontoxpath does not make between JavaScript's values and XPath's. They are written in XPath, as
// only that reaches into its arrays and maps.
import { isName } from "../surface/utilities.js";

const CONVERT = "$xmltape.convert";

/** Binds a function that applies `rule` to each `$item`, also inside arrays and maps. It is passed to itself. */
const converter = (rule: string): string => `let ${CONVERT} := function($self, $items) {
  for $item in $items return
    if ($item instance of array(*)) then array:for-each($item, function($each) { $self($self, $each) })
    else if ($item instance of map(*)) then
      map:merge(map:for-each($item, function($key, $each) { map:entry($key, $self($self, $each)) }))
    else ${rule}
}`;

/** The expression, with the whole numbers in these variables as integers and not as doubles. */
export function withIntegers(expression: string, variables: readonly string[]): string {
  const rule = `if ($item instance of xs:double and $item = floor($item) and abs($item) <= ${Number.MAX_SAFE_INTEGER})
    then xs:integer($item) else $item`;
  const names = variables.filter((name) => isName(name) && !name.includes(":"));
  const bindings = names.map((name) => `, $${name} := ${CONVERT}(${CONVERT}, $${name})`);
  return `${converter(rule)}${bindings.join("")} return (${expression})`;
}

/** The expression, with the durations in its result as strings. */
export function withDurationStrings(expression: string): string {
  const rule = "if ($item instance of xs:duration) then string($item) else $item";
  return `${converter(rule)} return ${CONVERT}(${CONVERT}, (${expression}))`;
}
